; flags: --nos -O0
; The word at a new process's FP points at itself, which is where a backtrace stops.
(def child (a) () 0)
(def main () (frame)
  (run (child 7))
  (set frame (vec nos:first-ready NOS:FP))
  (print-number (= (vec frame 0) frame))
  (bootnos))
