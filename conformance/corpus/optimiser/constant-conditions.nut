; A constant condition picks its branch, and keeps the effects that lead to it.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () ()
  (show (if 2 1 (show 9)))
  (show (if (- 3 3) (show 9) 2))
  (show (if 0 (show 9)))
  (if (do (show 3) 0) (show 9) (show 4))
  (while (do (show 5) 0) (show 9)))
