; A load that faults is not moved past output, nor a read past the store that changes it.
(def show (n) () (sys 1 n) (sys 2 '\n'))

(let g)

(def second (x y) () (sys 1 y) x)
(def after-a-store (x) () (set g 2) x)

(def main () (v)
  (set g 1)
  (show (after-a-store g))
  (set v -1)
  (show (second (vec v 0) 7)))
