; flags: --nos
; The descriptor of the last partner serves a new process, which has its own handle.
(def echo (parent n) () (send parent (+ (receive parent) n)))
(def parent () (other n)
  (while (< (increment n) 4)
    (do (send (set other (run (echo (this-process) n))) 10)
        (print-number (receive other))
        (join other))))
(def main () () (run (parent)) (bootnos))
