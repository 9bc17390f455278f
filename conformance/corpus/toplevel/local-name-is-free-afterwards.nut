; The name of an earlier local may later be given to a global or a function.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def early (a) (b) (set b a) (+ a b))
(let a)
(def b () () (set a 5))

(def main () ()
  (b)
  (show (early 1))
  (show a))
