; Negated comparisons stay right when inlining makes one or both operands constant.
(def <= (a b) () (if (> a b) 0 1))
(def >= (a b) () (if (< a b) 0 1))
(def != (a b) () (if (= a b) 0 1))

(defm compare (a b) ()
  (sys 1 (<= a b))
  (sys 1 (>= a b))
  (sys 1 (!= a b))
  (sys 2 '\n'))

(def main () (two)
  (set two (- (sys 3) '0'))
  (compare 1 2) (compare 2 2) (compare 3 2)
  (compare 1 two) (compare 2 two) (compare 3 two)
  (compare two 1) (compare two 2) (compare two 3)
  (compare two 0) (compare (- two 2) 0))
