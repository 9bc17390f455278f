; The evaluator takes no step for a logic macro, a comparison in a test, or an operand that is a variable.
; only: nvm eval
; budget: eval instructions 950000
(defm and (a b) () (if a b 0))
(def main () (i cells)
  (set cells (new 2))
  (while (and (< i 2000) (> i -1))
    (do (setv cells 1 i)
        (set i (+ i 1))))
  (sys 1 (vec cells 1)))
