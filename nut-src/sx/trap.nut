; Trap: the host's part of `sys`, `array` and `end`.

(let is-reporting)  ; whether a report on the run follows the guest's standard error

(def trap () (op)
  (set op (& ir 255))
  (cond ((= op S-SYS) (serve (>> ir 8)))
        ((= op S-ARRAY) (set ts (guest-new ts)))
        ((= op S-END) (finish 0))  ; untaken: needs another microprogram
        (else (fault-about "the microprogram uses `trap` for `" ir))))

(def serve (number) (value)
  (set value (cond ((= number CLOCK) (+ (low-word cycles) age))
                   ((= number HALT) (finish 0))
                   ((= number EXIT) (finish ts))
                   ((= number ERROR-BYTE) (write-error-byte (& ts 255)))
                   ; untaken: no compiler writes one
                   ((< number 0) (begin-fault "unknown system call ") (error-number number) (end-fault))
                   (else (system-call number ts))))
  (cond ((pops? number) (set ts (load-word sp)) (decrement sp))
        ((pushes? number) (store-word (+ sp 1) ts) (set ts value) (increment sp))))

; A zero and a newline start the report, so a zero of the guest's is doubled.
(def write-error-byte (byte) ()
  (if (and is-reporting (= byte 0)) (error-byte 0))  ; untaken: `nut` always asks for a report
  (error-byte byte))

(def begin-report () ()
  (if is-reporting (do (error-byte 0) (error-byte '\n'))))

(def finish (status) ()
  (begin-report)
  (end-report status))

(def end-report (status) (code opcode)
  (count-up cycles age)  ; untaken: too long a run for the corpus
  (if is-reporting
    (do (report-counter "instructions" instructions)
        (report-counter "cycles" cycles)
        (while (< code OPCODE-COUNT)
          (do (set opcode (opcode-of code))
              (if (| (vec opcode COUNTER-UNITS) (vec opcode COUNTER-MILLIONS))
                (report-counter (vec opcode OPCODE-NAME) opcode))
              (increment code)))))
  (exit-with status))

(def report-counter (name counter) ()
  (error-string "= ")
  (error-string name)
  (error-byte ' ')
  (write-counter counter)
  (error-byte '\n'))
