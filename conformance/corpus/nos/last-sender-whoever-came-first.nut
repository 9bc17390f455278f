; flags: --nos --quantum 100000
; Each kind of receive notes the sender, whether it has to wait or not.
(def sender (parent) () (send parent 0))

(defm hear (child pause call) ()
  (set child (run (sender (this-process))))
  (if pause (yield))
  call
  (print-number (last-sender)))

(def parent () (child)
  (hear child 0 (receive child)) (hear child 1 (receive child))
  (hear child 0 (receive-any)) (hear child 1 (receive-any)))

(def main () () (run (parent)) (bootnos))
