; Dividing a negative number by a power of two truncates, where a shift would round down.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(let n)

(def main () ()
  (set n -7)
  (show (/ n 2))
  (show (/ n 8))
  (show (% n 4))
  (show (* n 8))
  (show (/ n -1)))
