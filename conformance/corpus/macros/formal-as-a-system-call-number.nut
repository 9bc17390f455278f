; An argument may be the number of a system call.
(enum 2 print-byte)
(defm emit (call) () (sys call 65))

(def main () ()
  (emit 1)
  (emit print-byte))
