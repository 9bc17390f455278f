; Of two sets of a local that is read once, the later wins.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () (a b)
  (set a 1)
  (set a 2)
  (show a)
  (set b 3)
  (if (sys 3) (set b 4))
  (show b))
