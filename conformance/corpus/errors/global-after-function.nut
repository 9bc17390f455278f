; A function's name may not be given to a global.
(def a () () 0)
(let a)
