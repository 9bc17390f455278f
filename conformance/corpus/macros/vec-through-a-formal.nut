; A formal may be the name in a vec or a setv, for a local or a global.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(let global)

(defm second (v) () (vec v 1))
(defm set-second (v e) () (setv v 1 e))

(def main () (local)
  (set local (new 2))
  (set global (new 2))
  (set-second local 5)
  (set-second global 6)
  (show (second local))
  (show (second global)))
