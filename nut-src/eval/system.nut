; System calls. Bytes and numbers pass through to the host; the rest are answered here.

(enum 1 PRINT-NUMBER PRINT-BYTE READ)
(enum 9 NEXT-ADDRESS PRINT-LIST TOKEN-MODE PRINT-LINE HALT EXIT ERROR-BYTE)
(enum 23 CLOCK)

; Gives the call's value in the language.
(def system-call (number argument) ()
  (cond ((= number READ) (if token-mode (read-token) (sys READ)))
        ((= number PRINT-BYTE) (sys PRINT-BYTE argument))
        ((= number PRINT-NUMBER) (sys PRINT-NUMBER argument))
        ((= number ERROR-BYTE) (sys ERROR-BYTE argument))
        ((= number NEXT-ADDRESS) heap)
        ((= number PRINT-LIST) (print-listing argument))
        ((= number TOKEN-MODE) (set token-mode 1) 0)
        ((= number PRINT-LINE) (print-number token-line) 0)
        ((= number HALT) (sys HALT))
        ((= number EXIT) (sys EXIT argument))
        ((= number CLOCK)
         (refuse-call number " needs a cycle clock" "  run it with --on sx or --on sx2\n"))
        ((known-call? number)
         (refuse-call number " needs the supervisor"
                      "  run it on sx or sx2, with --nos or --noss\n"))
        (else (begin-fault "unknown system call ")
              (error-number number)
              (end-fault))))

(def refuse-call (number need advice) ()
  (begin-fault "system call ")
  (error-number number)
  (error-string need)
  (end-headline)
  (error-string advice)
  (write-backtrace))
