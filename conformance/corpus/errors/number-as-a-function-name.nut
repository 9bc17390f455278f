; A function's name may not be a number.
(def 1 () () 1)
