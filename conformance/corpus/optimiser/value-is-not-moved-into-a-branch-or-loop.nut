; A set whose local is read once, in a branch or a loop, still happens exactly once.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () (a b i)
  (set a (show 1))
  (if i (show a))
  (set b (show 2))
  (while (< i 2) (set i (+ i (/ b 2))))
  (show i))
