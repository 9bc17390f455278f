; A global's name may not be given to a function.
(let a)
(def a () () 1)
