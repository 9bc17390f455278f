(def sum (v n) (i s)
  (while (< i n)
    (do (set s (+ s (vec v i)))
        (set i (+ i 1))))
  s)

(def main () ()
  (sys 1 (sum "abc" 3))
  (sys 2 '\n'))
