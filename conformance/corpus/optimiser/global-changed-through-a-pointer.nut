; A store through a pointer may change a global.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def anchor () () "")
(let global)

(def overwrite (v old) () (setv v 1 9) old)

(def main () (v)
  (set v (anchor))
  (set global 1)
  (show (overwrite v global))
  (show global)
  (set global 2)
  (show (vec v 1)))
