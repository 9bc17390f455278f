; Each global has a word of its own.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(let a b)
(let c)

(def main () ()
  (set a 1)
  (set b 2)
  (set c 3)
  (show a)
  (show b)
  (show c))
