; The options: "literal", "O0" to "O3", "map", and "+pass" or "-pass" to switch one pass.
; With none, the generator works at O0.

(enum 0 FOLD COMPARE DEAD BRANCH STEP THREAD   ; O1
        INLINE FORWARD TAIL PRUNE SLOTS        ; O2
        OPERANDS TESTS SEQI                    ; O3
        PASS-COUNT)

(let passes literal-mode map-wanted)

(defm on? (pass) () (& passes (<< 1 pass)))

(def passes-before (pass) () (set passes (- (<< 1 pass) 1)))

(def switch-off (pass) () (set passes (& passes (^ -1 (<< 1 pass)))))

(def pass-named (name) ()
  (cond ((string= name "fold") FOLD)
        ((string= name "compare") COMPARE)
        ((string= name "dead") DEAD)
        ((string= name "branch") BRANCH)
        ((string= name "step") STEP)
        ((string= name "thread") THREAD)
        ((string= name "inline") INLINE)
        ((string= name "forward") FORWARD)
        ((string= name "tail") TAIL)
        ((string= name "prune") PRUNE)
        ((string= name "slots") SLOTS)
        ((string= name "operands") OPERANDS)
        ((string= name "tests") TESTS)
        ((string= name "seqi") SEQI)
        (else (give-up "there is no pass called " name))))

(def set-option (word) ()
  (cond ((string= word "literal") (set literal-mode 1))
        ((string= word "map") (set map-wanted 1))
        ((string= word "O0") (passes-before FOLD))
        ((string= word "O1") (passes-before INLINE))
        ((string= word "O2") (passes-before OPERANDS))
        ((string= word "O3") (passes-before PASS-COUNT))
        ((= (vec word 0) '+') (set passes (| passes (<< 1 (pass-named (+ word 1))))))
        ((= (vec word 0) '-') (switch-off (pass-named (+ word 1))))
        (else (give-up "there is no option called " word))))

(def give-up (reason subject) ()
  (error-string "error: ")
  (error-string reason)
  (error-string subject)
  (error-byte '\n')
  (exit-with 1))
