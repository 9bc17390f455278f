; flags: --nos -O0
; The kernel remembers a process's last partner, and must still see that it has ended.
(def child (parent) () (receive parent))
(def parent () (other)
  (send (set other (run (child (this-process)))) 1)
  (join other)
  (receive other))
(def main () () (run (parent)) (bootnos))
