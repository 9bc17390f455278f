; The evaluator: reads an N-object from standard input and runs it. The rest of the input, both
; outputs and the exit status are the guest's.

(def main () ()
  (set current-frame STACK-TOP)
  (start-memory)
  (execute (flatten-program (load-object)) STACK-TOP))
