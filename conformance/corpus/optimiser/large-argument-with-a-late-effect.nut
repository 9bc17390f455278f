; An effect counts even at the far end of an argument that is too large to inspect.
(def show (n) () (sys 1 n) (sys 2 '\n'))

(defm twice (e) () (+ e e))
(defm large (e) () (twice (twice (twice (twice (twice (twice e)))))))

(def minus (x y) () (- x y))

(def main () (a)
  (set a (sys 3))
  (show (minus a (+ (large a) (set a 5)))))
