; flags: --nos
; sweep: 2
; Semaphores that two processes make at the same time are both counted: the next is the third.
(def maker () () (initsem 0))
(def last () () (join 1) (join 2) (wait (initsem 0)))

(def main () () (set-stack-size 50) (run (maker)) (run (maker)) (run (last)) (bootnos))
