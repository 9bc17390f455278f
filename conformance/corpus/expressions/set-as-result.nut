; A function may end in a set, and returns the value stored.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(let global)

(def store-local (n) (a) (set a (+ n 1)))
(def store-global (n) () (set global (+ n 2)))

(def main () ()
  (show (store-local 10))
  (show (store-global 10))
  (show global))
