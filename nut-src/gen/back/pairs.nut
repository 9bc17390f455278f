; The object of Sx-code, U-code and T-code: the set's name, the code, the constants, the data and the
; symbols. The code has a memory of its own. The constants lie below the data, so no store can reach them.
; A back end supplies (print-instruction code address).

(enum 1000 FIRST-CONSTANT)
(enum 4096 CONSTANT-BUCKETS)
(enum -1 NEW-CALL)  ; the number that `sys` takes for `new`
(enum 13 HALT-CALL)

(let constants constant-buckets)

(def start-object () ()
  (set constants (make-buffer))
  (set constant-buckets (new CONSTANT-BUCKETS))
  (start-code))

; The address of a word that holds the value of `leaf`, which is a T-LIT or a T-STR.
(def constant-address (leaf) (bucket list known)
  (set bucket (& (* (tree-argument leaf) 613) (- CONSTANT-BUCKETS 1)))
  (set list (vec constant-buckets bucket))
  (while (and list
              (do (set known (buffer-get constants (list-first list)))
                  (not (and (is? known (tree-op leaf)) (= (tree-argument known) (tree-argument leaf))))))
    (set list (list-rest list)))
  (if (not list)
    (do (set list (list-prepend (buffer-length constants) (vec constant-buckets bucket)))
        (setv constant-buckets bucket list)
        (buffer-add constants (make-leaf (tree-op leaf) (tree-argument leaf)))))
  (+ FIRST-CONSTANT (list-first list)))

; Until the constants are counted, a word of the data goes by a negative number.
(def data-word (offset) () (- -1 offset))
(def resolved (address) () (if (< address 0) (+ data-address (data-word address)) address))

(def place-data () () (set data-address (+ FIRST-CONSTANT (buffer-length constants))))

; The rewriting that all three want.
(def lower (function) ()
  (find-counted-loops function)
  (find-cases (vec function FUNCTION-BODY))
  (lower-system-calls (vec function FUNCTION-BODY)))

(def print-pair (first second) ()
  (print-field first ' ')
  (print-field second '\n'))

(def write-object (name start) (code address)
  (print-line name)
  (print-pair start (- (place-labels start) 1))
  (set address start)
  (for-instructions code
    (do (print-instruction code address)
        (set address (+ address (size-of code)))))
  (print-constants)
  (print-segment data-address object-data)
  (print-rows)
  (print-runs start))

(def print-constants () (index leaf)
  (while (< index (buffer-length constants))
    (do (set leaf (buffer-get constants index))
        (buffer-set constants index (+ (tree-argument leaf) (and (is? leaf T-STR) data-address)))
        (increment index)))
  (print-segment FIRST-CONSTANT constants))
