; flags: --nos --quantum 107
; The writer steps `data` before `flag`, so a reader that takes `flag` first never finds `data` behind.
; A pass that moved the first read to where its value is used would.
(let data flag done)
(def writer () () (while (not done) (do (increment data) (increment flag))))
(def reader () (seen turn behind)
  (while (< (increment turn) 300)
    (do (set seen flag)
        (if (< data seen) (increment behind))))
  (set done 1)
  (print-number behind))
(def main () () (run (writer)) (run (reader)) (bootnos))
