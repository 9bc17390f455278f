; flags: --nos
; sweep: 2
; Each of two messages to one receiver arrives once, with its own sender.
(def sender (message) () (send 1 message))
(def take () () (* (receive-any) (last-sender)))
(def receiver () () (print-number (+ (take) (take))))

(def main () () (set-stack-size 50) (run (receiver)) (run (sender 10)) (run (sender 20)) (bootnos))
