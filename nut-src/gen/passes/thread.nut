; The pass `thread`: takes a function's instructions, sends each jump to where it ends up, and removes
; the jumps and code that are then of no use. Meanwhile a label's argument says whether it is in use.

(enum 8 MOST-HOPS)  ; which also ends the search in a loop of jumps

(def thread-jumps (entry) (round)
  (while (< (increment round) 3)
    (do (retarget-jumps entry)
        (remove-useless-code (code-next entry)))))

; The first instruction at or after `code`, or some label if very many stand together.
(def instruction-at (code) (hops)
  (while (and (= (code-op code) C-LABEL) (< (increment hops) MOST-HOPS))
    (set code (code-next code)))
  code)

(def retarget-jumps (entry) (code label)
  (set code entry)
  (while (set code (code-next code))
    (if (= (code-op code) C-LABEL) (setv code CODE-ARGUMENT 0)))
  (set code entry)
  (while (set code (code-next code))
    (do (if (jump? code) (retarget code))
        (if (or (jump? code) (= (code-op code) C-ADDRESS))
          (do (set label (code-argument code))
              (setv label CODE-ARGUMENT 1))))))

(def retarget (jump) (target hops)
  (while (do (set target (instruction-at (code-argument jump)))
             (and (= (code-op target) S-JMP) (< (increment hops) MOST-HOPS)))
    (setv jump CODE-ARGUMENT (code-argument target)))
  (if (and (= (code-op jump) S-JMP) (= (code-op target) S-RET))
    (recode jump S-RET (code-argument target))))

; Does control get from just before `code` to `label` without executing anything?
(def falls-to? (code label) () (= (instruction-at code) (instruction-at label)))

(def remove-useless-code (code) (following)
  (while (set following (code-next code))
    (cond ((useless? following code) (remove-after code))
          ((jumps-over? code following)
           (recode code (if (= (code-op code) S-JT) S-JF S-JT) (code-argument following))
           (remove-after code))
          (else (set code following)))))

; A function's last word must be a `ret`, even if nothing leads there.
(def useless? (code previous) ()
  (cond ((= (code-op code) C-LABEL) (not (code-argument code)))
        ((= (code-op previous) S-RET)
         (if (= code last-code) (set last-code previous))
         1)
        ((= (code-op previous) S-JMP) (code-next code))
        ((= (code-op code) S-JMP) (falls-to? (code-next code) (code-argument code)))
        (else 0)))

; jf A, jmp B, A: is jt B
(def jumps-over? (code following) ()
  (and (and (jump? code) (= (code-op following) S-JMP))
       (falls-to? (code-next following) (code-argument code))))
