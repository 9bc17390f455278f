; Listings, for system call 10: reads a list of N-code in the guest's memory, and prints it.

(enum 2000001 LONGEST-LISTING)  ; heads; a list with more is taken for a cycle

(def op-name (op) ()
  (cond ((= op N-IF) "if")     ((= op N-WHILE) "while") ((= op N-DO) "do")
        ((= op N-NEW) "new")   ((= op N-ADD) "add")     ((= op N-SUB) "sub")
        ((= op N-MUL) "mul")   ((= op N-DIV) "div")     ((= op N-EQ) "eq")
        ((= op N-LT) "lt")     ((= op N-GT) "gt")       ((= op N-CALL) "call")
        ((= op N-GET) "get")   ((= op N-PUT) "put")     ((= op N-LIT) "lit")
        ((= op N-LDX) "ldx")   ((= op N-STX) "stx")     ((= op N-FUN) "fun")
        ((= op N-SYS) "sys")   ((= op N-LD) "ld")       ((= op N-ST) "st")
        ((= op N-LDY) "ldy")   ((= op N-STY) "sty")     ((= op N-STR) "str")
        ((= op N-BAND) "band") ((= op N-SHR) "shr")     ((= op N-SHL) "shl")
        ((= op N-BOR) "bor")   ((= op N-BXOR) "bxor")   ((= op N-MOD) "mod")))

(def print-argument (number) ()
  (print-byte '.')
  (print-number number))

(def print-atom (op argument) ()
  (print-string (op-name op))
  (cond ((= op N-FUN)
         (print-argument (header-arity argument))
         (print-argument (header-frame argument)))
        ((and (>= op N-CALL) (<= op N-STR)) (print-argument argument)))
  (print-space))

(def refuse-list () () (fault "system call 10 needs an N-code list"))

; Visit every head in order, and print it if `printing`. A guest's list may nest too deeply for
; recursion, so the next cell of each open list is kept just above the host's heap.
(def walk-list (head printing) (links depth count cell)
  (set links (new 0))
  (while (do (if (> (increment count) LONGEST-LISTING) (refuse-list))
             (cond ((not (atom? head))
                    (if printing (print-byte '('))
                    (need-room (+ (increment depth) 1))
                    (setv links depth head))
                   ((not (op-name (atom-op head))) (refuse-list))
                   (printing (print-atom (atom-op head) (atom-argument head))))
             (while (and depth (not (set cell (vec links depth))))
               (do (if printing (print-byte ')'))
                   (decrement depth)))
             depth)
    (do (if (or (outside? cell) (outside? (+ cell 1))) (refuse-list))
        (set head (cell-head cell))
        (setv links depth (cell-link cell)))))

; A first walk finds any fault, so that nothing is printed of a bad list.
(def print-listing (head) ()
  (walk-list head 0)
  (walk-list head 1)
  head)
