; Ecode II: the commonest instructions add the kinds of their first two operands to their opcode.

(enum 48 COMPARE-BASE)

(def version () () 2)

(def opcode-for (code) (op following)
  (set op (code-op code))
  (set following (code-next code))
  (cond ((= op E-COMPARE) (with-kinds COMPARE-BASE code following))
        ((or (< op E-ASSIGN) (= (& op (- -1 TO-TWO)) E-MUL3)) op)
        (else (with-kinds op code following))))

(def with-kinds (base first second) ()
  (+ base (+ (* 4 (kind-of (code-argument first))) (kind-of (code-argument second)))))
