; A name that a macro puts at the head of a list is still the caller's local.
(def f (a) () a)
(defm apply (g) () (g 1))
(def main () (f) (apply f))
