; Flatten: takes each function's tree of cells, and leaves a graph of steps.
;
; It works backwards. Each function here is given `next`, the step that follows, and gives the step
; to start at, so there are no jumps. The value goes to the place `to`, which is written last.
; `free` and the places below it may hold temporaries.

(let nowhere)  ; the place for a value that is not wanted

; Gives a step that calls `main` and then exits.
(def flatten-program (main-address) (address function halt)
  (set nowhere (constant-place 0))
  (while (< (set address (+ address 2)) data-start)
    (if (set function (vec functions address))
      (setv function FUNCTION-ENTRY (flatten-function address))))
  (set halt (blank-step N-SYS))
  (setv halt STEP-RIGHT (constant-place HALT))
  (flatten-call main-address 0 nowhere -1 halt))

(def frame-size (function-address) () (header-frame (cell-head function-address)))

(def flatten-function (address) (step)
  (set step (blank-step RETURN))
  (feed step STEP-LEFT (operand address 1) 0 (- -1 (frame-size address)) step))

; The head of the list's nth operand, or 0.
(def operand (list n) ()
  (if n (operand (cell-link list) (- n 1)) (cell-head list)))

(def operator (head) () (if (atom? head) head (cell-head head)))

(def global-place (offset) () (host-address (+ data-start offset)))

; The place of a variable or a constant, or of the variable that an operator names.
(def atom-place (atom) (op argument)
  (set op (atom-op atom))
  (set argument (atom-argument atom))
  (cond ((= op N-LIT) (constant-place argument))
        ((= op N-STR) (constant-place (+ data-start argument)))
        ((< op N-LD) (- 0 argument))
        (else (global-place argument))))

(def move (from to next) (step)
  (cond ((= to nowhere) next)
        (else (set step (make-step MOVE to next))
              (setv step STEP-LEFT from)
              step)))

(def flatten (head to free next) (atom op)
  (set atom (operator head))
  (set op (atom-op atom))
  (cond ((or (or (= op N-GET) (= op N-LD)) (or (= op N-LIT) (= op N-STR)))
         (move (atom-place atom) to next))
        ((or (= op N-PUT) (= op N-ST))
         (flatten (operand head 1) (atom-place atom) free (move (atom-place atom) to next)))
        ((or (= op N-LDX) (= op N-LDY))
         (feed-pair (make-step N-LDX to next) (base-of atom) (operand head 1) free))
        ((or (= op N-STX) (= op N-STY))
         (feed-store (make-step N-STX to next) (base-of atom) head free))
        ((= op N-DO) (flatten-sequence (cell-link head) to free next))
        ((= op N-IF) (flatten-if head to free next))
        ((= op N-WHILE) (flatten-while head to free next))
        ((= op N-CALL) (flatten-call (atom-argument atom) (cell-link head) to free next))
        ((= op N-SYS) (flatten-system-call (atom-argument atom) (cell-link head) to free next))
        (else (feed-operands (make-step op to next) head free))))

; An operand that may be missing, and then counts as 0.
(def optional (head) () (if head head (make-atom N-LIT 0)))

; An atom that reads the variable of `ldx`, `stx`, `ldy` or `sty`.
(def base-of (atom) ()
  (make-atom (if (< (atom-op atom) N-LD) N-GET N-LD) (atom-argument atom)))

; Let the step's field name an operand: where it lies if `direct`, or else computed into `free`.
(def feed (step field head direct free next) ()
  (cond (direct (setv step field (atom-place head)) next)
        (else (setv step field free) (flatten head free free next))))

; A variable must be read at its turn, so it is direct only if no later operand can change it.
(def feed-pair (step left right free) ()
  (feed step STEP-LEFT left (and (atom? left) (atom? right)) free
    (feed step STEP-RIGHT right (atom? right) (- free 1) step)))

(def feed-operands (step list free) ()
  (feed-pair step (operand list 1) (optional (operand list 2)) free))

(def feed-store (step base list free) (index word direct)
  (set index (operand list 1))
  (set word (operand list 2))
  (set direct (and (atom? index) (atom? word)))
  (feed step STEP-LEFT base direct free
    (feed step STEP-RIGHT index direct (- free 1)
      (feed step STEP-OTHER word (atom? word) (- free 2) step))))

(def flatten-sequence (cell to free next) ()
  (if (cell-link cell)
    (flatten (cell-head cell) nowhere free (flatten-sequence (cell-link cell) to free next))
    (flatten (optional (cell-head cell)) to free next)))

(def flatten-if (list to free next) ()
  (branch (operand list 1) free
          (flatten (operand list 2) to free next)
          (flatten (optional (operand list 3)) to free next)))

; The body leads back to the test, which needs the body first; an idle step ties the knot.
(def flatten-while (list to free next) (value again)
  (set value (if (= to nowhere) nowhere free))
  (set again (make-step MOVE nowhere 0))
  (setv again STEP-NEXT
    (branch (operand list 1) (- free 1)
            (flatten (operand list 2) value (- free 1) again)
            (move value to next)))
  (move ZERO-PLACE value (vec again STEP-NEXT)))

; Go to `yes` or `no` by a condition's truth. The logic macros are nested `if`s, and cost nothing.
(def branch (head free yes no) (op)
  (set op (atom-op (operator head)))
  (cond ((= op N-LIT) (if (atom-argument (operator head)) yes no))
        ((= op N-EQ) (feed-operands (make-branch IF-EQUAL yes no) head free))
        ((= op N-LT) (feed-operands (make-branch IF-LESS yes no) head free))
        ((= op N-GT) (feed-operands (make-branch IF-GREATER yes no) head free))
        ((= op N-IF)
         (branch (operand head 1) free
                 (branch (operand head 2) free yes no)
                 (branch (optional (operand head 3)) free yes no)))
        (else (feed-pair (make-branch IF-EQUAL no yes) head (make-atom N-LIT 0) free))))

; The new frame is at `free`, and the arguments are computed straight into its formals.
(def flatten-call (address arguments to free next) (step first-formal)
  (set step (make-step CALL to next))
  (setv step STEP-RIGHT (constant-place (vec functions address)))
  (setv step STEP-OTHER free)
  (set first-formal (- free (frame-size address)))
  (flatten-arguments arguments first-formal (- first-formal 1) step))

(def flatten-arguments (cell formal free next) ()
  (if cell
    (flatten (cell-head cell) formal free
      (flatten-arguments (cell-link cell) (+ formal 1) free next))
    next))

; Only an unknown call can have more than one argument, and it faults after the last.
(def flatten-system-call (number arguments to free next) (step)
  (set step (make-step N-SYS to next))
  (setv step STEP-LEFT free)
  (setv step STEP-RIGHT (constant-place number))
  (flatten-sequence arguments free free step))
