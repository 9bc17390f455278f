; flags: --nos
; A handle does not come to mean the process that has taken over its descriptor.
(def brief () () 0)
(def lasting () () (timer 1000000))

(def parent () (old)
  (join (set old (run (brief))))
  (run (lasting))
  (receive old))

(def main () () (run (parent)) (bootnos))
