; flags: --nos --quantum 100
; Each call, whether it blocks or not, returns with interrupts enabled, or after `di` disabled.
; The supervisor stores each event in `status`, and this loop outlasts the quantum.
(def report (name) (i)
  (set status 0)
  (while (< i 20) (increment i))
  (print-string name)
  (print-line (if status " on" " off")))

; A partner comes at once, or so late that the caller has to block.
(def pause (is-late) () (if is-late (timer 50000)))
(def idler (is-late) () (pause is-late))
(def signaller (semaphore) () (pause 1) (signal semaphore))
(def waiter (semaphore) () (wait semaphore))
(def sender (other is-late) () (pause is-late) (send other 1))
(def receiver (other is-late) () (pause is-late) (receive other))

(def after-partner (partner is-late) () (pause (not is-late)) partner)

(def meetings (is-late) (self partner)
  (set self (this-process))
  (join (after-partner (run (idler is-late)) is-late)) (report "join")
  (send (after-partner (run (receiver self is-late)) is-late) 1) (report "send")
  (receive (after-partner (run (sender self is-late)) is-late)) (report "receive")
  (after-partner (run (sender self is-late)) is-late)
  (receive-any) (report "receive-any"))

(def every-call () (semaphore)
  (yield) (report "yield")
  (timer 0) (report "timer of 0")
  (timer 5000) (report "timer")
  (gettime) (report "gettime")
  (this-process) (report "this-process")
  (last-sender) (report "last-sender")
  (bootnos) (report "bootnos")
  (set-stack-size 300) (report "set-stack-size")
  (set semaphore (initsem 1)) (report "initsem")
  (wait semaphore) (report "wait")
  (run (signaller semaphore)) (report "run")
  (wait semaphore) (report "wait that blocks")
  (after-partner (run (waiter semaphore)) 0)
  (signal semaphore) (report "signal that wakes")
  (signal semaphore) (report "signal")
  (meetings 0)
  (meetings 1))

(def tester () ()
  (every-call)
  (di) (report "di")
  (every-call)
  (ei) (report "ei")
  (every-call))

(def main () () (run (tester)) (bootnos))
