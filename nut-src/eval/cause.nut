; The cause of a fault, written to standard error. A machine supplies `begin-fault`, and says where
; the fault lies with `end-headline` and `write-backtrace`, which does not return.

(enum 3 FAULT-STATUS)

(def fault (cause) ()
  (begin-fault cause)
  (end-fault))

; A fault with a second line, which gives a number.
(def fault-with (cause detail number) ()
  (begin-fault cause)
  (end-headline)
  (error-string detail)
  (error-number number)
  (error-byte '\n')
  (write-backtrace))

(def end-fault () ()
  (end-headline)
  (write-backtrace))
