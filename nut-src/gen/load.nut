; Load: reads an N-object whose cells start at 2, and leaves its cells, data, functions and symbols.

(enum 0
  FUNCTION-CELL
  FUNCTION-NEXT       ; in cell order
  FUNCTION-NAME
  FUNCTION-ARITY
  FUNCTION-FRAME      ; its formals and locals in the N-code: variables FRAME down to 1
  FUNCTION-VARIABLES  ; those, and the ones that the generator adds after them
  FUNCTION-BODY
  FUNCTION-CALLS      ; how many calls name it
  FUNCTION-VALUED     ; whether it returns a value
  FUNCTION-PROGRESS   ; how far the optimiser has come with it
  FUNCTION-WEIGHT     ; its nodes when optimised, or UNINLINABLE
  FUNCTION-RECURSIVE  ; whether a chain of calls leads back to it
  FUNCTION-REACH      ; for the search that finds that out
  FUNCTION-KEPT       ; whether it goes into the object
  FUNCTION-ENTRY      ; the label at its start
  FUNCTION-SLOTS      ; the local that each variable became, or 0
  FUNCTION-LOCALS     ; the size of its frame in the object
  FUNCTION-SIZE)

; A row of the symbol table. Its value is a function, or a global's offset.
(enum 0 ROW-NAME ROW-TYPE ROW-VALUE ROW-SIZE)

(let object-cells object-data object-rows first-function main-function)

(def load-object () (main-cell)
  (set main-cell (input-number))
  (load-cells (input-number))
  (set main-function (function-at main-cell))
  (set object-data (make-buffer))
  (load-data (input-number))
  (set object-rows (make-buffer))
  (load-rows (input-number)))

; A `fun` cell's head is replaced by its function's record.
(def function-at (cell) () (vec object-cells cell))

; cell = address is-atom op argument link
(def load-cells (last) (cell is-atom op argument function previous)
  (set object-cells (new (+ last 2)))
  (while (< cell last)
    (do (set cell (input-number))
        (set is-atom (input-number))
        (set op (input-number))
        (set argument (input-number))
        (setv object-cells cell (if is-atom (make-atom op argument) argument))
        (setv object-cells (+ cell 1) (input-number))
        (if (= op N-FUN)
          (do (set function (make-function cell argument))
              (if previous (setv previous FUNCTION-NEXT function) (set first-function function))
              (set previous (setv object-cells cell function)))))))

(def make-function (cell header) (function)
  (set function (new FUNCTION-SIZE))
  (setv function FUNCTION-CELL cell)
  (setv function FUNCTION-NAME "(unnamed)")
  (setv function FUNCTION-ARITY (header-arity header))
  (setv function FUNCTION-FRAME (header-frame header))
  (setv function FUNCTION-VARIABLES (header-frame header))
  function)

(defm for-functions (function action) ()
  (set function first-function)
  (while function
    (do action
        (set function (vec function FUNCTION-NEXT)))))

(defm for-kept-functions (function action) ()
  (for-functions function (if (vec function FUNCTION-KEPT) action)))

(def load-data (count) ()
  (while (< (buffer-length object-data) count)
    (buffer-add object-data (input-number))))

; row = name type value arity frame
(def load-rows (count) (row function)
  (while (< (buffer-length object-rows) count)
    (do (set row (buffer-add object-rows (new ROW-SIZE)))
        (setv row ROW-NAME (input-name))
        (setv row ROW-TYPE (input-number))
        (setv row ROW-VALUE (input-number))
        (input-number)
        (input-number)
        (if (= (vec row ROW-TYPE) FUNCTION-ROW)
          (do (set function (setv row ROW-VALUE (function-at (vec row ROW-VALUE))))
              (setv function FUNCTION-NAME (vec row ROW-NAME)))))))

; The row of this name and type, or 0.
(def find-row (name type) (index row found)
  (while (< index (buffer-length object-rows))
    (do (set row (buffer-get object-rows index))
        (if (and (= (vec row ROW-TYPE) type) (string= (vec row ROW-NAME) name))
          (set found row))
        (increment index)))
  found)
