; flags: --nos --quantum 100
; `di` does not nest, does not pass to a child, and does not hold for the others while its caller is
; blocked. A bare call 21 holds until the next kernel call.
; The supervisor stores each event in `status`, and this loop outlasts the quantum.
(def report (name) (i)
  (set status 0)
  (while (< i 20) (increment i))
  (print-string name)
  (print-line (if status " on" " off")))

(def child () () (report "child"))

(def parent () ()
  (report "start")
  (di) (di) (report "twice")
  (join (run (child))) (report "parent")
  (ei) (report "one ei")
  (sys 21) (report "bare")
  (signal (initsem 0)) (report "next call"))

(def main () () (di) (run (parent)) (bootnos))
