; A macro's formal may not be repeated.
(defm m (a a) () a)
