; Every function sees the same global.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(let total)

(def add (n) () (set total (+ total n)))

(def main () ()
  (add 3)
  (add 4)
  (show total))
