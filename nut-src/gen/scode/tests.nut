; The pass `tests`: takes a function's instructions, and fuses a comparison with the jump after it.
; A test on locals becomes an instruction that leaves the stack alone, and a `jmp` that it may skip.

(def fuse-tests (code) (second third)
  ; untaken: the last but one instruction ends the loop
  (while (and (set second (code-next code)) (set third (code-next second)))
    (do (cond ((!= (code-op code) S-GET) (fuse-unequal code second))
              ((conditional? second) (fuse-test code S-EQI 0 second (= (code-op second) S-JF)))
              ((conditional? third)
               (fuse-test code (code-op second) (code-argument second) third (= (code-op third) S-JT))))
        (set code (code-next code)))))

(def conditional? (code) () (or (= (code-op code) S-JT) (= (code-op code) S-JF)))

(def fuse-unequal (code jump) ()
  (if (or (and (= (code-op code) S-EQ) (= (code-op jump) S-JF))
          (and (= (code-op code) S-NE) (= (code-op jump) S-JT)))
    (do (recode code S-JNE (code-argument jump))
        (remove-after code))))

; `get` is followed by `op operand`, and `jump` is taken when the truth of that is `sense`.
(def fuse-test (get op operand jump sense) (local)
  (set local (code-argument get))
  (cond ((= op S-EQI) (fuse get (if sense S-IFEQI S-IFNEI) local operand jump))
        ((= op S-LTI) (if sense (fuse get S-IFLTI local operand jump)
                                (fuse get S-IFGTI local (- operand 1) jump)))
        ((= op S-GTI) (if sense (fuse get S-IFGTI local operand jump)
                                (fuse get S-IFLTI local (+ operand 1) jump)))
        ((= op S-EQV) (fuse get (if sense S-IFEQ S-IFNE) local operand jump))
        ((= op S-LTV) (fuse get (if sense S-IFLT S-IFGE) local operand jump))
        ((= op S-GTV) (fuse get (if sense S-IFLT S-IFGE) operand local jump))))

(def fuse (get op first second jump) ()
  (if (fits-half? second)
    (do (recode get op (make-halves first second))
        (setv get CODE-NEXT jump)
        (setv jump CODE-OP S-JMP))))
