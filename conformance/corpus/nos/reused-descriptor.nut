; flags: --nos
; A new process inherits nothing from the one whose descriptor it takes: neither `di` nor a sender.

(let flag)

(def first () ()
  (receive-any)
  (di))

(def spinner () ()
  (set flag 1)
  (while flag 0)
  (print-line "pre-empted")
  (print-number (last-sender))
  (print-newline))

(def parent () (old)
  (send (set old (run (first))) 0)
  (join old)
  (run (spinner))
  (join old)
  (while (not flag) 0)
  (set flag 0))

(def main () ()
  (run (parent))
  (bootnos))
