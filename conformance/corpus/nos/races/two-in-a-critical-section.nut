; flags: --nos
; sweep: 2
; A semaphore of one unit lets only one process in at a time.
(let lock count done)

(def add-one () ()
  (wait lock)
  (set count (+ count 1))
  (if (= (increment done) 2) (print-number count))
  (signal lock))

(def main () ()
  (set-stack-size 50)
  (set lock (initsem 1))
  (run (add-one)) (run (add-one))
  (bootnos))
