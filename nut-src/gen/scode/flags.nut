; Flags, a part of the pass `tests`. Nut has no `break`, so a loop is left by setting a variable that its
; test reads. Where a jump leads to a test of a local that has just been given a constant, this sends
; the jump to where the test would go.

(enum 32 TRACKED-LOCALS)  ; the busiest, as they are numbered by use

(let known-locals known-values)  ; a bit for each local whose value is known, and those values

(def local-mask (local) () (and (< local TRACKED-LOCALS) (<< 1 local)))
(def forget (local) () (set known-locals (& known-locals (^ (local-mask local) -1))))

(def remove-flags (entry) ()
  (thread-jumps entry)
  (skip-known-tests entry)
  (thread-jumps entry)
  (remove-dead-stores entry))

(def skip-known-tests (code) (previous following)
  (if (not known-values) (set known-values (new TRACKED-LOCALS)))
  (set known-locals 0)
  (while (set following (code-next code))
    (do (if (and known-locals (or (label? following) (flows? following JUMPS)))
          (skip-tests-after code following))
        (set previous code)
        (learn (set code following) previous))))

(def learn (code previous) (op local)
  (set op (code-op code))
  (set local (code-argument code))
  (cond ((and (and (= op S-PUT) (= (code-op previous) S-LIT)) (local-mask local))
         (set known-locals (| known-locals (local-mask local)))
         (setv known-values local (code-argument previous)))
        ((or (= op S-PUT) (steps? code)) (forget local))
        ((or (or (label? code) (= op S-SEQI)) (or (= op S-JMP) (= op S-RET))) (set known-locals 0))))

(def steps? (code) () (or (= (code-op code) S-INC) (= (code-op code) S-DEC)))

; `way` is the jump or label after `code`. A step of a counter may come before the test, and is copied.
(def skip-tests-after (code way) (start step target rest last)
  (set start (instruction-at (if (label? way) way (code-argument way))))
  (if (steps? start)
    (do (set step start)
        (forget (code-argument step))
        (set start (instruction-at (code-next step)))))
  (if (set target (known-outcome start))
    (inserting-after code rest last
      (do (if step (put-copy step))
          (set origin (vec code CODE-ORIGIN))
          (put-code S-JMP target)))))

(def put-copy (code) ()
  (set origin (vec code CODE-ORIGIN))
  (put-code (code-op code) (code-argument code)))

; If `code` begins "get v, a comparison with a constant or none, jt or jf" and v is known: a label at
; the place where that leads. Otherwise 0.
(def known-outcome (code) (value comparison rest last)
  (and (and (= (code-op code) S-GET) (& known-locals (local-mask (code-argument code))))
       (do (set value (vec known-values (code-argument code)))
           (set code (code-next code))
           (if (set comparison (comparison-of (code-op code)))
             (do (set value (calculate comparison value (code-argument code)))
                 (set code (code-next code))))
           (cond ((not (conditional? code)) 0)
                 ((= (!= value 0) (= (code-op code) S-JT)) (code-argument code))
                 (else (inserting-after code rest last (place (make-label)))
                       (code-next code))))))

(def comparison-of (op) ()
  (cond ((= op S-EQI) OP-EQ)
        ((= op S-LTI) OP-LT)
        ((= op S-GTI) OP-GT)))
