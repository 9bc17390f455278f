; flags: --nos
; sweep: 0
; A server takes requests from anyone and answers the sender. Each client adds up three squares.

(let squarer totals)

(def server (requests) (number)
  (while (>= (decrement requests) 0)
    (do (set number (receive-any))
        (send (last-sender) (* number number)))))

(def client (index) (step)
  (while (<= (increment step) 3)
    (do (send squarer (+ (* index 3) step))
        (setv totals index (+ (vec totals index) (receive squarer))))))

(def report (index process) ()
  (join process)
  (print-number (vec totals index))
  (print-space))

(def reporter (a b c) () (report 0 a) (report 1 b) (report 2 c))

(def main () ()
  (set totals (new 3))
  (set squarer (run (server 9)))
  (run (reporter (run (client 0)) (run (client 1)) (run (client 2))))
  (bootnos))
