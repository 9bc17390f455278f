; flags: --nos
; Every kind of waiting is named, once the last sleeper has ended.

(let second third fourth)

(def talker () () (send second 0))
(def listener () () (receive third))
(def joiner () () (join fourth))
(def waiter () () (initsem 0) (wait (initsem 0)))
(def sleeper () () (timer 1000000))
(def server () () (receive-any))

(def main () ()
  (run (talker))
  (set second (run (listener)))
  (set third (run (joiner)))
  (set fourth (run (waiter)))
  (run (sleeper))
  (run (server))
  (bootnos))
