; Arguments pass by value: setting a formal leaves the caller's variable alone.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def clobber (a) () (set a 99) a)

(def main () (a)
  (set a 1)
  (show (clobber a))
  (show a))
