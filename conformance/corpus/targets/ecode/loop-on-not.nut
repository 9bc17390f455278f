; Without the pass `branch`, a `not` reaches the back end as a test.
; flags: -O1 --no-pass branch
(def main () (done)
  (while (= done 0) (set done 7))
  (sys 1 done))
