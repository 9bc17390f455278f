; Negating twice gives 0 or 1, not the value itself.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(let five)

(def not (a) () (if a 0 1))

(def main () ()
  (set five 5)
  (show (not (not five)))
  (show (= (= five 0) 0))
  (show (if five 1 0))
  (show (if five 0 1))
  (show (if (= five 1) 1 0))
  (show (if (< five 9) 2 0))
  (show (if (< five 9) 0 2))
  (show (if (= five 0) 1)))
