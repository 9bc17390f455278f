; flags: --nos -O0 --quantum 100000
; Where a process ends with others waiting both to send and to receive, the report is of a sender.
(def leaver () () (yield))
(def main () ()
  (run (leaver))
  (run (receive 1))
  (run (send 1 7))
  (bootnos))
