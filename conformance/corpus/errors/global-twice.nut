; A global may be declared only once.
(let a b)
(let a)
