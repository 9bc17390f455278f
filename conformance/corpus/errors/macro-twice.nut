; A macro may be defined only once.
(defm m () () 1)
(defm m () () 2)
