; The parts of an object that instruction sets have in common: data, symbols and the map.

(let data-address)  ; the back end sets it once the code is placed

(def print-field (number separator) ()
  (print-number number)
  (print-byte separator))

; Word number `count` of `total`, eight to a line.
(def print-word (word count total) ()
  (print-field word (if (and (& count 7) (< count total)) ' ' '\n')))

; segment = first last word...
(def print-segment (first words) (count size)
  (set size (buffer-length words))
  (print-field first ' ')
  (print-field (+ first (- size 1)) '\n')
  (while (< count size)
    (print-word (buffer-get words count) (increment count) size)))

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

; If the map is wanted: an empty line, and then each address at which the origin changes, with the
; N-code cell that it changes to. The code starts at `address`, and the last pair marks its end.
(def print-runs (address) (code cell)
  (if map-wanted
    (do (print-newline)
        (for-instructions code
          (do (if (!= (vec code CODE-ORIGIN) cell) (print-run address (set cell (vec code CODE-ORIGIN))))
              (set address (+ address (size-of code)))))
        (print-run address 0))))

(def print-run (address cell) ()
  (print-field address ' ')
  (print-field cell '\n'))
