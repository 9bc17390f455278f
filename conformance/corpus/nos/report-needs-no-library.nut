; flags: --nos -O0
; raw: err
; The kernel reports a failure though the library is replaced.
(def error-byte (a) () 1)
(def error-string (a) () 1)
(def error-number (a) () 1)
(def exit-with (a) () 1)
(def waiter () () (wait (initsem 0)))
(def main () () (run (waiter)) (bootnos))
