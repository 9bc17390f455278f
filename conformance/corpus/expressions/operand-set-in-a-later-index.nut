; A variable is read at its turn, even if the next operand only sets it on the way to a word.
(def main () (cells x)
  (set cells (new 3))
  (setv cells 2 30)
  (set x 4)
  (sys 1 (+ x (vec cells (set x 2)))))
