; The step limit stops an endless loop; under the evaluator it counts the evaluator's steps.
; flags: --max-steps 5000
; skip: eval
(def main () ()
  (sys 1 1)
  (while 1 0))
