; The value of a while survives another while in its condition or its body.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () (i j)
  (show (while (while (< i 3) (set i (+ i 1))) 50))
  (set i 0)
  (show (while (< i 3)
          (do (set i (+ i 1))
              (set j 0)
              (+ 100 (while (< j i) (set j (+ j 1))))))))
