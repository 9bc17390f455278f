; flags: --nos -O0 -O3
; A time below 0 is no time, beside a process that is always ready.
(let done)
(def sleep (cycles) (before)
  (set before (gettime))
  (timer cycles)
  (print-number (= (>> (- (gettime) before) 14) 0)))
(def sleeper () () (sleep -1) (sleep -100000) (sleep -2147483648) (set done 1))
(def other () (turns) (while (and (not done) (< (increment turns) 200)) (yield)) (print-number done))
(def main () () (run (sleeper)) (run (other)) (bootnos))
