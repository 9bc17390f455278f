; An argument faults even when its formal is unused.
(def first (a b) () a)

(def main () (null) (sys 1 (first 1 (vec null -1))))
