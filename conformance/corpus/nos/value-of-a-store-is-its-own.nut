; flags: --nos --quantum 23
; The value of a store is what was stored, though another process stores there straight afterwards.
(let shared box)
(def storer (own) (turn wrong)
  (while (< (increment turn) 60)
    (do (if (!= (set shared own) own) (increment wrong))
        (if (!= (setv box 0 own) own) (increment wrong))))
  (print-number wrong))
(def main () () (set box (new 1)) (run (storer 1)) (run (storer 2)) (bootnos))
