; The generator of T-code from end to end, and the two words of each instruction.

(let case-address)  ; of the `case` whose table is being written

(def generate () (function)
  (prepare-program)
  (set more-operands 2)
  (start-object)
  (put-three TC-CALL ZERO main-function ZERO)
  (put-three TC-SYS ZERO ZERO HALT-CALL)
  (for-kept-functions function (emit-function function))
  (if pop-function (emit-pop-function))
  (place-data)
  (fit-addresses)
  (fit-jumps)
  (write-object "tcode" 2))

(def print-instruction (code address) (op a b c)
  (set op (code-op code))
  (set a (code-argument code))
  (set b (code-second code))
  (set c (code-third code))
  (cond ((= op C-WORD) (print-field a '\n'))
        ((= op C-ENTRY) (print-field (offset-of code case-address) '\n'))
        ((= op C-DEFAULT) (print-fields TC-JMP (offset-of code address) 0 0))
        ((jumps? code) (print-fields op (offset-of code address) (resolved b) (resolved c)))
        ((= op TC-MOV) (print-fields op 0 (resolved b) (resolved a)))  ; d is a and c together
        ((calls? op) (print-fields op (resolved a) (function-address b) (resolved c)))
        ((or (= op TC-FUN) (= op TC-RET)) (print-fields op (resolved a) 0 (vec c FUNCTION-LOCALS)))
        ((= op TC-CASE) (set case-address address) (print-fields op a b (resolved c)))
        (else (print-fields op (resolved a) (resolved b) (resolved c)))))

(def print-fields (op a b c) () (print-pair (| (| (<< a 16) (<< c 6)) op) b))
