; An enum needs a first value.
(enum a b)
