; flags: --nos -O3 --quantum 100000
; The search from the far end reaches a sleeper with the same time just as that from the near end does.
(def sleeper (letter time) () (timer (- (* time 100000) (gettime))) (print-byte letter))
(def main () ()
  (run (sleeper 'a' 1)) (run (sleeper 'b' 2)) (run (sleeper 'd' 3)) (run (sleeper 'c' 2))
  (bootnos))
