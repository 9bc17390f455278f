; A macro's name may not be given to a function.
(defm a () () 1)
(def a () () 1)
