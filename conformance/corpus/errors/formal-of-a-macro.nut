; A macro's formal is not visible outside the macro.
(defm m (a) () a)
(def main () () (m a))
