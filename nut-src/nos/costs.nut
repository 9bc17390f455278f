; Prints what each kernel call costs, in cycles: the mean of many, less the loop around them.
; Run it with --nos, and a quantum so long that nothing is pre-empted.

(enum 1000 TURNS)

(let started empty-loop turn)

(defm repeat (action) ()
  (set turn TURNS)
  (while turn (do action (decrement turn))))

(defm time (action) ()
  (set started (gettime))
  (repeat action)
  (- (gettime) started))

(def show (name cycles) ()
  (print-number (/ (+ (- cycles empty-loop) (/ TURNS 2)) TURNS))
  (print-space)
  (print-line name))

(def nothing () () 0)

(def receiver (sender) (count)
  (while (<= (increment count) TURNS) (receive sender)))

(def measure () (semaphore other)
  (set empty-loop (time 0))
  (set semaphore (initsem 1))
  (show "di, ei" (time (do (di) (ei))))
  (show "wait, signal" (time (do (wait semaphore) (signal semaphore))))
  (show "yield" (time (yield)))
  (show "timer" (time (timer 0)))
  (set other (run (receiver (this-process))))
  (show "send, receive" (time (send other 0)))
  (show "run, join" (time (join (run (nothing))))))

(def main () ()
  (run (measure))
  (bootnos))
