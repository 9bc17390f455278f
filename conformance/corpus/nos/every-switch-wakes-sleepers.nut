; flags: --nos -O1 --quantum 1000000
; With no time-out to help, a sleeper wakes while the others only yield, talk, signal or join.
(let woken)
(def sleeper () () (timer 3000) (set woken 1))

(defm until-woken (letter rounds work) ()
  (set woken (set rounds 0))
  (run (sleeper))
  (while (and (not woken) (< (increment rounds) 100)) work)
  (print-byte (if woken letter '-')))

(def echo (parent) () (while (receive parent) 0))
(def nothing () () 0)

(def parent () (rounds other in)
  (until-woken 'y' rounds (yield))
  (until-woken 'j' rounds (join (run (nothing))))
  (until-woken 't' rounds (timer 0))
  (set other (run (echo (this-process))))
  (until-woken 'm' rounds (send other 1))
  (send other 0)
  (set in (initsem 0))
  (until-woken 's' rounds (do (run (signal in)) (wait in))))

(def main () () (run (parent)) (bootnos))
