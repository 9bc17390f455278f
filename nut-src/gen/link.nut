; Link: takes the list of instructions, gives each its address, and writes the S-object.

(enum 1000 LOWEST-DATA-ADDRESS)

(let data-address column-count)

(defm for-words (code action) ()
  (set code first-code)
  (while code
    (do (if (!= (code-op code) C-LABEL) action)
        (set code (code-next code)))))

(def link-program () (last)
  (set last (place-labels))
  (set data-address (if (< last LOWEST-DATA-ADDRESS) LOWEST-DATA-ADDRESS (+ last 1)))
  (print-field S-MAGIC '\n')
  (print-code last)
  (print-data (buffer-length object-data))
  (print-rows)
  (if map-wanted (print-map last)))

; Give each label its address, and give that of the last word.
(def place-labels () (code address)
  (set code first-code)
  (while code
    (do (if (= (code-op code) C-LABEL)
          (setv code CODE-ARGUMENT (+ address 1))
          (increment address))
        (set code (code-next code))))
  address)

(def function-address (function) (entry)
  (set entry (vec function FUNCTION-ENTRY))
  (code-argument entry))

(def encode (code address) (op argument)
  (set op (code-op code))
  (set argument (code-argument code))
  (cond ((< op S-LD) (make-word op argument))
        ((<= op S-ST) (make-word op (+ data-address argument)))
        ((or (jump? code) (= op S-JNE)) (make-word op (- (code-argument argument) address)))
        ((= op S-CALL) (make-word op (function-address argument)))
        ((= op C-DROP) (make-word S-JF 1))
        ((= op C-STRING) (make-word S-LIT (+ data-address argument)))
        ((= op C-ADDRESS) (make-word S-LIT (code-argument argument)))
        (else (make-word op argument))))

(def print-field (number separator) ()
  (print-number number)
  (print-byte separator))

; Word number `count` of `total`, eight to a line.
(def print-word (word count total) ()
  (print-field word (if (and (& count 7) (< count total)) ' ' '\n')))

(def print-code (last) (code address)
  (print-field 1 ' ')
  (print-field last '\n')
  (for-words code (print-word (encode code (increment address)) address last)))

(def print-data (size) (count)
  (print-field data-address ' ')
  (print-field (+ data-address (- size 1)) '\n')
  (while (< count size)
    (print-word (buffer-get object-data count) (increment count) size)))

(def row-kept? (row) (function)
  (set function (vec row ROW-VALUE))
  (or (= (vec row ROW-TYPE) GLOBAL-ROW) (vec function FUNCTION-KEPT)))

(def print-rows () (index count row)
  (while (< index (buffer-length object-rows))
    (do (if (row-kept? (set row (buffer-get object-rows index)))
          (buffer-set object-rows (- (increment count) 1) row))
        (increment index)))
  (print-field count '\n')
  (set index 0)
  (while (< index count)
    (do (print-row (buffer-get object-rows index))
        (increment index))))

; row = name type address arity frame
(def print-row (row) (value global)
  (set value (vec row ROW-VALUE))
  (set global (= (vec row ROW-TYPE) GLOBAL-ROW))
  (print-string (vec row ROW-NAME))
  (print-space)
  (print-field (vec row ROW-TYPE) ' ')
  (print-field (if global (+ data-address value) (function-address value)) ' ')
  (print-field (if global 0 (vec value FUNCTION-ARITY)) ' ')
  (print-field (if global 0 (vec value FUNCTION-LOCALS)) '\n'))

; For debuggers, after the object and an empty line: the N-code cell that each word came from; then a
; line for each function, with its `fun` cell and the local that each of its variables became.
(def print-map (last) (code address function)
  (print-newline)
  (for-words code (print-word (vec code CODE-ORIGIN) (increment address) last))
  (for-functions function (if (vec function FUNCTION-KEPT) (print-slots function))))

(def print-slots (function) (variable)
  (print-number (vec function FUNCTION-CELL))
  (set slots (vec function FUNCTION-SLOTS))
  (while (<= (increment variable) (vec function FUNCTION-FRAME))
    (do (print-space)
        (print-number (slot variable))))
  (print-newline))
