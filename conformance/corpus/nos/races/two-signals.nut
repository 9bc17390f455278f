; flags: --nos
; sweep: 2
; No unit is lost when two processes signal while a third waits.
(def giver (units) () (signal units))
(def taker (units) () (wait units) (wait units) (di) (print-string "ok"))

(def main () (units)
  (set-stack-size 50)
  (set units (initsem 0))
  (run (giver units)) (run (giver units)) (run (taker units))
  (bootnos))
