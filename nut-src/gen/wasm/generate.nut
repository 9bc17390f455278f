; The back end for WebAssembly, from end to end.

(let code        ; every function's instructions; FUNCTION-SLOTS is where each one's end
     start-index ; `_start`, which the support follows
     first-cell) ; that of `main`

(def generate () (function last-cell)
  (set inlines (on? INLINE))
  (switch-off INLINE)
  (prepare-program)
  (set module-functions (make-buffer))
  (for-functions function (set last-cell (vec function FUNCTION-CELL)))
  (for-kept-functions function
    (do (number-function function)
        (if (holds? (vec function FUNCTION-BODY) T-SYS 11) (set reads-tokens 1))))
  (set places (new (+ last-cell 1)))
  (set function main-function)
  (setv places (set first-cell (vec function FUNCTION-CELL)) 1)
  (load-support)
  (set start-index (index-of (make-start function)))
  (index-of (support-function "stop"))
  (emit-functions)
  (write-module)
  (if map-wanted (print-places last-cell)))  ; untaken: only the bootstrap wants no map

; The list grows as they call the support.
(defm for-module-functions (function index action) ()
  (set index 0)
  (while (< index (buffer-length module-functions))
    (do (set function (buffer-get module-functions index))
        action
        (increment index))))

(def emit-functions () (function index)
  (set code (set bytes (make-buffer)))
  (for-module-functions function index
    (do (set in-support (>= (vec function FUNCTION-ENTRY) start-index))
        (emit-function function)
        (setv function FUNCTION-SLOTS (buffer-length code)))))

; The map. A module's place is an N-code cell already, so each stands for itself.
(def print-places (last-cell) (cell)
  (print-string "\n\n")
  (while (<= (set cell (+ cell 2)) last-cell)
    (if (vec places cell)
      (do (print-number cell) (print-space) (print-number cell) (print-newline)))))
