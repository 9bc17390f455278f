; A local that was a constant before a loop or a branch is not one after it.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () (a b i)
  (set a 1)
  (set b a)
  (while (< i 3)
    (do (show (+ a b))
        (set a (* a 2))
        (set i (+ i 1))))
  (if (sys 3) (set b 7))
  (show b))
