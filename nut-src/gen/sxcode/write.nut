; The generator of Sx-code from end to end, and the two words of each instruction.

(def generate () (function)
  (prepare-program)
  (start-object)
  (put-code SX-CALL main-function)
  (put-code SX-END 0)
  (for-kept-functions function (emit-function function))
  (place-data)
  (write-object "sxcode" 1))

(def print-instruction (code address) (op argument)
  (set op (code-op code))
  (set argument (code-argument code))
  (cond ((= op C-DROP) (print-pair SX-JF (+ address 1)))
        ((= op C-ENTRY) (print-pair SX-JMP (label-address argument)))
        ((or (flows? code JUMPS) (flows? code BRANCHES)) (print-pair op (label-address argument)))
        ((= op SX-CALL) (print-pair op (function-address argument)))
        ((addresses-data? op) (print-pair op (resolved argument)))
        (else (print-pair op argument))))

(def addresses-data? (op) ()
  (or (or (= op SX-LD) (= op SX-ST)) (or (= op SX-ADS) (or (= op SX-LDY) (= op SX-STY)))))
