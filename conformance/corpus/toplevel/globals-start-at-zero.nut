; Globals start at 0.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(let a b)
(let c)

(def main () ()
  (show a)
  (show b)
  (show c))
