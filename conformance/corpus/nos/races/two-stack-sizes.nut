; flags: --nos
; sweep: 1
; Two processes make a pool each, and both pools are kept.
(def resize (words) () (set-stack-size words))
(def count () (pool)
  (join 1) (join 2)
  (set pool nos:pools)
  (while pool (do (print-byte 'p') (set pool (vec pool NOS:POOL-NEXT)))))
(def main () () (run (resize 100)) (run (resize 200)) (run (count)) (bootnos))
