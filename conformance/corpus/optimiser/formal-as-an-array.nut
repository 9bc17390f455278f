; A formal used as an array may be given a constant, a global or any expression.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(let global)

(def at (v i) () (vec v i))
(def store (v i word) () (setv v i word))

(def main () ()
  (set global "abc")
  (store (+ global 1) 1 'z')
  (show (at 0 0))
  (show (at "xy" 1))
  (show (at global 2))
  (show (at global (do (set global 0) 0))))
