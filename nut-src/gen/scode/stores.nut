; Stores, a part of the pass `tests`: removes a `put` whose local is not read again, with the `lit` or
; `get` before it or the one `get` after it. It works from the end of a function, so it turns the list
; round. Meanwhile a label's argument has a bit for each local that may be read from there on.

(enum 8 MOST-ROUNDS)  ; each settles a further level of loops; a function that needs more is left alone

(def remove-dead-stores (entry) (code end round)
  (set code entry)
  (while (set code (code-next code)) (if (label? code) (setv code CODE-ARGUMENT 0)))
  (set end (make-label))
  (setv end CODE-NEXT (turned-round (code-next entry)))
  (while (and (< (increment round) MOST-ROUNDS) (follow-reads end)) 0)
  (if (< round MOST-ROUNDS) (remove-stores end))
  (setv entry CODE-NEXT (turned-round (code-next end))))

(def turned-round (code) (turned following)
  (while code
    (do (set following (code-next code))
        (setv code CODE-NEXT turned)
        (set turned code)
        (set code following)))
  turned)

; Says whether any label has learnt something.
(def follow-reads (code) (live changed)
  (while (set code (code-next code))
    (do (set live (live-before code live))
        (if (and (label? code) (!= (code-argument code) live))
          (set changed (setv code CODE-ARGUMENT live)))))
  changed)

; The locals that may be read from `code` on, given those from the next instruction on.
(def live-before (code live) (op argument)
  (set op (code-op code))
  (set argument (code-argument code))
  (cond ((= op S-PUT) (& live (^ (local-mask argument) -1)))
        ((or (or (= op S-GET) (steps? code)) (adds-local? op)) (| live (local-mask argument)))
        ((= op S-JMP) (code-argument argument))
        ((conditional? code) (| live (code-argument argument)))
        ((= op S-RET) 0)
        ((or (= op S-LDXV) (= op S-STXV)) (| live (local-mask (& argument 255))))
        ((= op S-SEQI) (| live (| (local-mask (& argument 255)) (local-mask (>> argument 8)))))
        (else live)))

(def adds-local? (op) ()
  (or (or (= op S-ADDV) (= op S-LDXL)) (or (= op S-EQV) (or (= op S-LTV) (= op S-GTV)))))

(def remove-stores (later) (code live)
  (while (set code (code-next later))
    (if (and (code-next code) (useless-pair? (code-next code) code live))
      (do (remove-after later) (remove-after later))
      (set live (live-before (set later code) live)))))

(def useless-pair? (first second live) ()
  (and (cond ((= (code-op second) S-PUT) (or (= (code-op first) S-LIT) (= (code-op first) S-GET)))
             ((= (code-op second) S-GET)
              (and (= (code-op first) S-PUT) (= (code-argument first) (code-argument second)))))
       (& (local-mask (code-argument second)) (^ live -1))))
