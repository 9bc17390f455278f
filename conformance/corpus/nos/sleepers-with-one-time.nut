; flags: --nos -O3 --quantum 100000
; Sleepers who are due at the very same cycle wake in the order in which they lay down, wherever the
; search finds their place. The first is only there so that all the others take as long to lie down.
(def sleeper (letter time) () (timer (- (* time 100000) (gettime))) (print-byte letter))
(def main () ()
  (run (sleeper 'a' 1))
  (run (sleeper 'g' 5)) (run (sleeper 'h' 5))
  (run (sleeper 'j' 7)) (run (sleeper 'l' 8)) (run (sleeper 'k' 7))
  (run (sleeper 'b' 2)) (run (sleeper 'c' 2))
  (run (sleeper 'e' 3)) (run (sleeper 'd' 2)) (run (sleeper 'f' 3)) (run (sleeper 'i' 5))
  (bootnos))
