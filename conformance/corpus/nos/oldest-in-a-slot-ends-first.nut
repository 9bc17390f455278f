; flags: --nos -O3
; Three handles share the table's last slot, and the one at the far end of the chain ends first. The
; other two are then both found, and named in the deadlock.
(def waits () () (receive-any))
(def start (number) () (set nos:last-number (- number 1)) (run (waits)))
(def parent () (oldest)
  (set oldest (start 32767))
  (start 65535)
  (start 98303)
  (start 9)
  (send oldest 0)
  (set nos:last-number 98303)
  (join oldest))
(def main () () (run (parent)) (bootnos))
