; Write: takes the functions' instructions, and prints the module: a WASI preview 1 command.

(enum 0 CUSTOM-SECTION TYPE-SECTION IMPORT-SECTION FUNCTION-SECTION)
(enum 5 MEMORY-SECTION GLOBAL-SECTION EXPORT-SECTION)
(enum 10 CODE-SECTION DATA-SECTION)
(enum 0 A-FUNCTION A-TABLE A-MEMORY A-GLOBAL)
(enum 0x60 FUNCTION-TYPE)
(enum 1 FUNCTION-NAMES)  ; the part of the section "name"
(enum 16 PAGE-BITS)
(enum 128 MOST-PAGES-ADDED)  ; for the deepest listing

(let names types)

; The imports are put together early, since the types that they add are written before them.
(def write-module () (imports)
  (set types (make-buffer))
  (set names (set bytes (make-buffer)))
  (put-names-for-faults)
  (set imports (set bytes (make-buffer)))
  (put-imports)
  (set bytes (make-buffer))
  (put 0) (put-bytes "asm") (put 1) (put 0) (put 0) (put 0)
  (print-pending)
  (write-types)
  (set bytes imports)
  (print-section IMPORT-SECTION 0)
  (write-functions)
  (write-memory)
  (write-globals)
  (write-exports)
  (write-code)
  (write-data)
  (write-names))

(def print-bytes (buffer from to) (words)
  (set words (buffer-words buffer))
  (while (< from to)
    (do (sys 2 (vec words from))
        (increment from))))

(def print-pending () ()
  (print-bytes bytes 0 (buffer-length bytes))
  (buffer-truncate bytes 0))

(def size-of-unsigned (number) () (if (> number 127) (+ (size-of-unsigned (>> number 7)) 1) 1))

; A section is what is pending, and `more` bytes that its caller prints afterwards.
(def print-section (id more) (size)
  (set size (buffer-length bytes))
  (put-with id (+ size more))
  (print-bytes bytes size (buffer-length bytes))
  (buffer-truncate bytes size)
  (print-pending))

; Type 0 is that of `path_open`. Every other is so many words, and a result or none.
(def type-of (arity is-valued) (key index)
  (set key (+ (* arity 2) is-valued))
  (while (and (< index (buffer-length types)) (!= (buffer-get types index) key)) (increment index))
  (if (= index (buffer-length types)) (buffer-add types key))
  (+ index 1))

(def type-of-function (function) ()
  (type-of (vec function FUNCTION-ARITY) (vec function FUNCTION-VALUED)))

(def put-words-type (count) ()
  (while (>= (decrement count) 0) (put I32)))

(def write-types () (function index key)
  (for-module-functions function index (type-of-function function))
  (put-unsigned (+ (buffer-length types) 1))
  (put-with FUNCTION-TYPE 9) (put-words-type 5) (put I64) (put I64) (put-words-type 2)
  (put 1) (put I32)
  (set index 0)
  (while (< index (buffer-length types))
    (do (set key (buffer-get types index))
        (put-with FUNCTION-TYPE (>> key 1))
        (put-words-type (>> key 1))
        (put-words-type (put (& key 1)))
        (increment index)))
  (print-section TYPE-SECTION 0))

(def put-import (name type) ()
  (put-name "wasi_snapshot_preview1")
  (put-name name)
  (put-with A-FUNCTION type))

(def put-imports () ()
  (put IMPORT-COUNT)
  (put-import "fd_write" (type-of 4 1))
  (put-import "fd_read" (type-of 4 1))
  (put-import "fd_fdstat_get" (type-of 2 1))
  (put-import "fd_close" (type-of 1 1))
  (put-import "path_open" 0)
  (put-import "proc_exit" (type-of 1 0)))

(def write-functions () (function index)
  (put-unsigned (buffer-length module-functions))
  (for-module-functions function index (put-unsigned (type-of-function function)))
  (print-section FUNCTION-SECTION 0))

(def names-address () () (* (+ (strings-address) (buffer-length support-strings)) 4))

; A runtime commits only the pages that are touched. The support may ask for more.
(def write-memory () (pages)
  (set pages (+ (>> (+ (names-address) (buffer-length names)) PAGE-BITS) 1))
  (put 1)
  (put-with 1 pages)
  (put-unsigned (+ pages MOST-PAGES-ADDED))
  (print-section MEMORY-SECTION 0))

(def put-global (is-mutable value) ()
  (put-with I32 is-mutable)
  (put-constant value)
  (put W-END))

(def write-globals () ()
  (put (+ NAMES 1))
  (put-global 1 first-cell)
  (put-global 1 0)
  (put-global 0 (+ DATA-START (buffer-length program-data)))
  (put-global 0 (names-address))
  (print-section GLOBAL-SECTION 0))

(def put-export (name kind index) ()
  (put-name name)
  (put-with kind index))

(def write-exports () ()
  (put 5)
  (put-export "_start" A-FUNCTION start-index)
  (put-export "memory" A-MEMORY 0)
  (put-export "nut_stop" A-FUNCTION (index-of (support-function "stop")))
  (put-export "nut_place" A-GLOBAL PLACE)
  (put-export "nut_faulted" A-GLOBAL FAULTED)
  (print-section EXPORT-SECTION 0))

(def own-locals (function) () (- (vec function FUNCTION-LOCALS) (vec function FUNCTION-ARITY)))

; Its one group of locals, and its instructions from `start`.
(def body-size (function start) ()
  (+ (+ (size-of-unsigned (own-locals function)) 2) (- (vec function FUNCTION-SLOTS) start)))

(def write-code () (function index start size total)
  (for-module-functions function index
    (do (set size (body-size function start))
        (set total (+ total (+ (size-of-unsigned size) size)))
        (set start (vec function FUNCTION-SLOTS))))
  (put-unsigned index)
  (print-section CODE-SECTION total)
  (set start 0)
  (for-module-functions function index
    (do (put-unsigned (body-size function start))
        (put-with 1 (own-locals function))
        (put I32)
        (print-pending)
        (print-bytes code start (set start (vec function FUNCTION-SLOTS))))))

(def put-segment (address size) ()
  (put 0)
  (put-constant (* address 4))
  (put W-END)
  (put-unsigned size))

(def print-words (buffer) (index word)
  (while (< index (buffer-length buffer))
    (do (set word (buffer-get buffer index))
        (sys 2 word) (sys 2 (>> word 8)) (sys 2 (>> word 16)) (sys 2 (>> word 24))
        (increment index))))

(def write-data () (program-size support-size first-size)
  (set program-size (* (buffer-length program-data) 4))
  (set support-size (+ (* (buffer-length support-strings) 4) (buffer-length names)))
  (put-segment (strings-address) support-size)
  (set first-size (buffer-length bytes))
  (buffer-truncate bytes 0)
  (put 2)
  (put-segment DATA-START program-size)
  (print-section DATA-SECTION (+ program-size (+ first-size support-size)))
  (print-words program-data)
  (put-segment (strings-address) support-size)
  (print-pending)
  (print-words support-strings)
  (print-bytes names 0 (buffer-length names)))

; One with no symbol has the loader's stand-in, which is no name of Nut's.
(def name-of (function) (name)
  (set name (vec function FUNCTION-NAME))
  (if (= (vec name 0) '(') "" name))

(def put-names-for-faults () (function cell)
  (set first-function program-functions)
  (for-kept-functions function
    (do (set cell (vec function FUNCTION-CELL))
        (put (& cell 255)) (put (& (>> cell 8) 255)) (put (>> cell 16))
        (put-bytes (name-of function))
        (put 0))))

; For debuggers, profilers and a runtime's own backtraces.
(def write-names () (function index prefix part)
  (set part bytes)
  (put-unsigned (buffer-length module-functions))
  (for-module-functions function index
    (do (set prefix (if (> (vec function FUNCTION-ENTRY) start-index) "nut:" ""))
        (put-unsigned (vec function FUNCTION-ENTRY))
        (put-unsigned (+ (string-length prefix) (string-length (name-of function))))
        (put-bytes prefix)
        (put-bytes (name-of function))))
  (set bytes (make-buffer))
  (put-name "name")
  (put-with FUNCTION-NAMES (buffer-length part))
  (print-section CUSTOM-SECTION (buffer-length part))
  (print-bytes part 0 (buffer-length part)))
