; A tail call may swap or rotate its arguments.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def swap (a b n) () (if n (swap b a (- n 1)) (+ (* a 10) b)))
(def rotate (n a b c) () (if n (rotate (- n 1) b c a) (+ (* a 100) (+ (* b 10) c))))

(def main () ()
  (show (swap 1 2 3))
  (show (rotate 2 1 2 3)))
