; new gives zeroed words.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () (v i bits)
  (set v (new 20))
  (while (< i 20)
    (do (set bits (| bits (vec v i)))
        (set i (+ i 1))))
  (show bits))
