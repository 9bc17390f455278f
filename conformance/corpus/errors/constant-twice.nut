; A constant may be declared only once.
(enum 0 a b a)
