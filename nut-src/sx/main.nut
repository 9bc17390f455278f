; The Sx simulator: reads a microprogram's text and then an S-object from standard input, and runs
; them. The rest of the input, both outputs and the exit status are the guest's.
;
; A first line `.report N` limits the run to N instructions, and asks for a report after the guest's
; standard error: a zero byte and a newline, any error or fault, and a line `= NAME COUNT` for the
; instructions, the cycles and each opcode that ran.

(def main () ()
  (set instructions (make-counter))
  (set cycles (make-counter))
  (start-scanning)
  (read-request)
  (assemble)
  (bind-opcodes)
  (start-memory)
  (load-object)
  (reset)
  (run))

(def read-request () ()
  (set step-limit (parse-counter "1000000000000000"))
  (if (set is-reporting (token? ".report"))
    (do (advance)
        (set step-limit (parse-counter token))
        (set line 0)
        (advance))))
