; flags: --nos -O3
; The report follows a slot's whole chain, newest first.
(def waits () () (wait (initsem 0)))
(def start (number) () (set nos:last-number (- number 1)) (run (waits)) (timer 1000000))
(def parent () () (start 32767) (start 65535) (start 98303) (start 131071))
(def main () () (run (parent)) (bootnos))
