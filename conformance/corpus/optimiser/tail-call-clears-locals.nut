; Locals start at 0 again after a tail call.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def walk (n) (seen)
  (show seen)
  (set seen n)
  (if n (walk (- n 1))))

(def main () () (show (walk 2)))
