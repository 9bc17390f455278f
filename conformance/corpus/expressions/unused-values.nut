; Values that nothing uses do not disturb a pending operand.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(let global)

(def main () (a)
  (show (- 100 (do 1 a global "text" (+ a 2) (new 1) (vec a 0) (sys 9) (if a 3 4) 58))))
