; flags: --nos -O3 --quantum 50000
; All the sleepers who fall due during a turn go ahead of the process that had it.
(def sleeper (letter cycles) () (timer cycles) (print-byte letter))
(def busy () (start)
  (set start (gettime))
  (while (< (- (gettime) start) 60000) 0)
  (print-byte 'z'))
(def main () ()
  (run (sleeper 'c' 30000)) (run (sleeper 'a' 10000)) (run (sleeper 'b' 20000)) (run (busy))
  (bootnos))
