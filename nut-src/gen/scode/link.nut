; Link: takes the list of instructions, gives each its address, and writes the S-object.

(enum 1000 LOWEST-DATA-ADDRESS)

(def link-program () (last)
  (set last (- (place-labels 1) 1))
  (set data-address (if (< last LOWEST-DATA-ADDRESS) LOWEST-DATA-ADDRESS (+ last 1)))
  (print-field S-MAGIC '\n')
  (print-code last)
  (print-segment data-address object-data)
  (print-rows)
  (if map-wanted (print-map last)))

(def encode (code address) (op argument)
  (set op (code-op code))
  (set argument (code-argument code))
  (cond ((or (= op S-LD) (= op S-ST)) (make-word op (+ data-address argument)))
        ((or (or (= op S-JMP) (= op S-JNE)) (conditional? code))
         (make-word op (- (label-address argument) address)))
        ((= op S-CALL) (make-word op (function-address argument)))
        ((= op C-DROP) (make-word S-JF 1))
        ((= op C-STRING) (make-word S-LIT (+ data-address argument)))
        ((= op C-ADDRESS) (make-word S-LIT (label-address argument)))
        (else (make-word op argument))))

(def print-code (last) (code address)
  (print-field 1 ' ')
  (print-field last '\n')
  (for-instructions code (print-word (encode code (increment address)) address last)))

; For debuggers, after the object and an empty line: the N-code cell that each word came from; then a
; line for each function, with its `fun` cell and the local that each of its variables became.
(def print-map (last) (code address function)
  (print-newline)
  (for-instructions code (print-word (vec code CODE-ORIGIN) (increment address) last))
  (for-kept-functions function (print-slots function)))

(def print-slots (function) (variable)
  (print-number (vec function FUNCTION-CELL))
  (set slots (vec function FUNCTION-SLOTS))
  (while (<= (increment variable) (vec function FUNCTION-FRAME))
    (do (print-space)
        (print-number (slot variable))))
  (print-newline))
