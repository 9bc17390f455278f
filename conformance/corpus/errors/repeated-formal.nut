; A formal may not be repeated.
(def f (a b a) () 1)
