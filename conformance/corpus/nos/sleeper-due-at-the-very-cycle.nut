; flags: --nos --quantum 100000
; A sleeper wakes at the switch that falls on its time, and not at one that falls a cycle before.
(let sleeping)
(def sleeper () () (set sleeping activep) (timer 10000000) (print-byte 'w'))

; Gives the cycles from its start to the switcher's look at the clock.
(def wake-after (delay) (now)
  (set now (gettime))
  (setv sleeping NOS:WAKE-TIME (+ now delay))
  (yield)
  (- nos:looked now))

(def waker () (delay turn)
  (set delay 1000000)
  (while (< (increment turn) 4)
    (do (set delay (+ (wake-after delay) (= turn 1)))
        (print-number turn))))
(def main () () (run (sleeper)) (run (waker)) (bootnos))
