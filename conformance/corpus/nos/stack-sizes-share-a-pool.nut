; flags: --nos
; A size that was set before takes its blocks again, so the heap stops growing.
(def child () () 0)
(def use (words) () (set-stack-size words) (join (run (child))))
(def parent () (before)
  (use 300) (use 400) (use 500)
  (set before (new 0))
  (use 300) (use 500) (use 400)
  (print-number (- (new 0) before))
  (use 600)
  (print-number (> (- (new 0) before) 600)))
(def main () () (run (parent)) (bootnos))
