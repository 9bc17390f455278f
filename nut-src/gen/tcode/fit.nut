; Fit: takes the whole list, and leaves it with every address and jump within its field.

(enum 0x10000 A-LIMIT)
(enum 0x400 C-LIMIT)

; The opcodes from `add` to `not` are the operators, and the back end writes no `nop`.
(def computes? (op) () (or (= op TC-LDX) (<= op TC-NOT)))
(def calls? (op) () (or (= op TC-CALL) (= op TC-CALLT)))

(def reads-a? (op) ()
  (or (or (computes? op) (calls? op)) (or (or (= op TC-STX) (= op TC-PUSH)) (or (= op TC-RET) (= op TC-SYS)))))

(def reads-c? (op) () (or (or (calls? op) (opposite-jump op)) (or (= op TC-STX) (= op TC-CASE))))

; An address that is too wide goes through a spare local.
(def fit-addresses () (previous code op rest last)
  (set previous first-code)
  (while (set code (code-next previous))
    (do (set op (code-op code))
        (set origin (vec code CODE-ORIGIN))
        (inserting-after previous rest last
          (do (if (reads-a? op) (fetch-if-wide code CODE-ARGUMENT A-LIMIT SPARE-A))
              (if (reads-c? op) (fetch-if-wide code CODE-THIRD C-LIMIT SPARE-C))))
        (if (and (computes? op) (>= (resolved (code-third code)) C-LIMIT))
          (do (inserting-after code rest last (put-move (code-third code) SPARE-C))
              (setv code CODE-THIRD SPARE-C)))
        (set previous code))))

(def fetch-if-wide (code field limit spare) ()
  (if (>= (resolved (vec code field)) limit)
    (do (put-move spare (vec code field))
        (setv code field spare))))

; Lengthening one jump may put another out of reach.
(def fit-jumps () (code address lengthened)
  (set lengthened 1)
  (while lengthened
    (do (place-labels (set address 2))
        (set lengthened 0)
        (set code first-code)
        (while (set code (code-next code))
          (if (not (label? code))
            (do (set address (+ address (size-of code)))
                (if (and (jumps? code) (not (fits? (offset-of code (- address 2)) 16)))
                  (set code (set lengthened (lengthen code))))))))))

(def jumps? (code) () (or (= (code-op code) C-DEFAULT) (or (flows? code JUMPS) (flows? code BRANCHES))))
(def offset-of (code address) () (- (label-address (code-argument code)) address))

; The offsets in a table are whole words, so a `case` with one entry reaches anywhere:
; jump to F, jmp E, F: case, E:. Gives the last thing that it adds.
(def lengthen (code) (labels far end rest last)
  (set origin (vec code CODE-ORIGIN))
  (set labels (list-prepend (code-argument code) 0))
  (set far (setv code CODE-ARGUMENT (make-label)))
  (set end (make-label))
  (inserting-after code rest last
    (do (put-code TC-JMP end)
        (place far)
        (put-table ZERO 0 0 labels end)
        (place end)))
  end)
