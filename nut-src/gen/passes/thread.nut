; The pass `thread`: takes a function's instructions, sends each jump to where it ends up, and removes
; the jumps and code that are then of no use. Meanwhile a label's argument says whether it is in use.

(enum 8 MOST-HOPS)  ; which also ends the search in a loop of jumps

(def flows? (code flow) () (= (flow-of (code-op code)) flow))

; The function must end in an instruction that RETURNS.
(def thread-jumps (entry) (round)
  (while (< (increment round) 3)
    (do (retarget-jumps entry)
        (remove-useless-code (code-next entry)))))

; The first instruction at or after `code`, or some label if very many stand together.
(def instruction-at (code) (hops)
  (while (and (label? code) (< (increment hops) MOST-HOPS))
    (set code (code-next code)))
  code)

(def retarget-jumps (entry) (code label)
  (set code entry)
  (while (set code (code-next code))
    (if (label? code) (setv code CODE-ARGUMENT 0)))
  (set code entry)
  (while (set code (code-next code))
    (do (if (flows? code JUMPS) (return-at-once code))
        (if (among? (flow-of (code-op code)) (| (either JUMPS BRANCHES) (<< 1 POINTS)))
          (do (set label (setv code CODE-ARGUMENT (final-label (code-argument code))))
              (setv label CODE-ARGUMENT 1))))))

(def final-label (label) (target hops)
  (while (and (flows? (set target (instruction-at label)) JUMPS) (< (increment hops) MOST-HOPS))
    (set label (code-argument target)))
  label)

; A jump that leads to a return becomes a copy of it.
(def return-at-once (jump) (target)
  (set target (instruction-at (final-label (code-argument jump))))
  (if (flows? target RETURNS)
    (do (recode jump (code-op target) (code-argument target))
        (copy-words (+ jump CODE-SECOND) (+ target CODE-SECOND) more-operands))))

; Does control get from just before `code` to `label` without executing anything?
(def falls-to? (code label) () (= (instruction-at code) (instruction-at label)))

(def remove-useless-code (code) (following)
  (while (set following (code-next code))
    (cond ((useless? following code) (remove-after code))
          ((jumps-over? code following)
           (recode code (opposite-jump (code-op code)) (code-argument following))
           (remove-after code))
          (else (set code following)))))

; A function's last instruction must be a return, even if nothing leads there.
(def useless? (code previous) ()
  (cond ((label? code) (not (code-argument code)))
        ((flows? previous RETURNS)
         (if (= code last-code) (set last-code previous))
         1)
        ((flows? previous JUMPS) (code-next code))
        ((flows? code JUMPS) (falls-to? (code-next code) (code-argument code)))
        (else 0)))

; jf A, jmp B, A: is jt B
(def jumps-over? (code following) ()
  (and (and (and (flows? code BRANCHES) (flows? following JUMPS)) (opposite-jump (code-op code)))
       (falls-to? (code-next following) (code-argument code))))
