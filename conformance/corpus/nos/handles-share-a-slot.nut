; flags: --nos
; Handles 32,768 apart are chained in one slot, and each can end first. The kernel's count is set
; ahead, to spare making so many.
(def echo (parent) () (send parent (+ (receive parent) 1)))
(def start (number) () (set nos:last-number (- number 1)) (run (echo (this-process))))
(def ask (other n) () (send other n) (print-number (receive other)) (join other))
(def parent () (oldest middle newest)
  (set oldest (start 5))
  (set middle (start 32773))
  (set newest (start 65541))
  (ask middle 1) (ask oldest 2) (join middle) (ask newest 3) (join oldest))
(def main () () (run (parent)) (bootnos))
