; flags: --nos
; sweep: 2
; The ready queue stays whole when one process yields while another wakes a third.
(def waiter (go) () (wait go) (di) (print-string "ok"))
(def yielder () () (yield) (yield))
(def waker (go) () (signal go))

(def main () (go)
  (set-stack-size 50)
  (set go (initsem 0))
  (run (waiter go)) (run (yielder)) (run (waker go))
  (bootnos))
