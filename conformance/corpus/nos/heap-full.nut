; flags: --nos
; Two of these stacks do not fit.
(def worker () () 0)

(def main () ()
  (set-stack-size 7000000)
  (run (worker))
  (run (worker))
  (bootnos))
