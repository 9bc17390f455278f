; flags: --nos
; sweep: 0
; `di` holds across kernel calls, and again after one that blocks. No increment is lost.

(let total spare)

(def nothing () () 0)

(def adder () (turn seen)
  (while (<= (increment turn) 5)
    (do (di)
        (set seen total)
        (signal spare)
        (wait spare)
        (run (nothing))
        (set total (+ seen 1))
        (yield)
        (increment total)
        (timer 10)
        (increment total)
        (ei))))

(def reporter (a b) ()
  (join a)
  (join b)
  (print-number total))

(def main () ()
  (set spare (initsem 0))
  (run (reporter (run (adder)) (run (adder))))
  (bootnos))
