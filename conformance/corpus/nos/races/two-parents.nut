; flags: --nos
; sweep: 2
; Two processes each make one at the same time, and both find ended ones' memory free.
(let first second)

(def nothing () () 0)
(def set-first () () (set first 1))
(def set-second () () (set second 2))
(def one-parent () () (join (run (set-first))))
(def other-parent () () (join (run (set-second))))

(def judge () (one other)
  (di)
  (set one (run (one-parent)))
  (set other (run (other-parent)))
  (join one)
  (join other)
  (print-number (+ first second)))

(def main () ()
  (set-stack-size 50)
  (run (nothing)) (run (nothing)) (run (nothing)) (run (nothing))
  (run (judge))
  (bootnos))
