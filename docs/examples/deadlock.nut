; Three processes of Nos, none of which can go on. Run it with --nos.

(def talker () () (send 2 0))
(def listener () () (receive 3))
(def waiter () () (wait (initsem 0)))

(def main () ()
  (run (talker))
  (run (listener))
  (run (waiter))
  (bootnos))
