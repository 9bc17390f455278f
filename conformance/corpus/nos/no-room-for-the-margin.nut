; flags: --nos -O0
; The stack itself would fit in the heap, but not with all that goes round it.
(def child () () 0)
(def main () ()
  (set-stack-size 100)
  (set-stack-size (- (- 0xC00000 (new 0)) 400))
  (run (child))
  (bootnos))
