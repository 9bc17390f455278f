; flags: --nos -O0 -O3
; The next process in the descriptor of one that ended under `di` can be pre-empted after a call.
(let flag)
(def holder () () (di))
(def setter () () (timer 3000) (set flag 1))
(def spinner () (turns)
  (run (setter))
  (while (and (not flag) (< turns 2000)) (increment turns))
  (print-number flag))
(def parent () () (join (run (holder))) (run (spinner)))
(def main () () (run (parent)) (bootnos))
