; Link: numbers the module's functions. Those of the program come first. Then comes each function of
; the support that something calls, with the strings that it uses.

(let module-functions  ; in order; FUNCTION-ENTRY is each one's index
     program-functions ; the first of the program's
     program-data
     support           ; the support's functions, by name
     support-strings
     in-support)       ; whether `this-function` is one of the support's

(def number-function (function) ()
  (setv function FUNCTION-ENTRY (+ IMPORT-COUNT (buffer-length module-functions)))
  (buffer-add module-functions function))

(def index-of (function) ()
  (if (not (vec function FUNCTION-ENTRY))
    (do (setv function FUNCTION-VALUED 1)
        (number-function function)))
  (vec function FUNCTION-ENTRY))

; The loader has one set of globals, so those of the program are kept first.
(def load-support () (index row)
  (set program-functions first-function)
  (set program-data object-data)
  (load-object)
  (set support (make-table))
  (set support-strings (make-buffer))
  (while (< index (buffer-length object-rows))
    (do (set row (buffer-get object-rows index))
        (table-put support (vec row ROW-NAME) (vec row ROW-VALUE))
        (increment index))))

(def support-function (name) (function)
  (if (not (set function (table-get support name)))
    (give-up "the run-time support has no function " name))
  function)

(def global-address (offset) () (+ offset (if in-support SUPPORT-DATA DATA-START)))

(def strings-address () () (+ SUPPORT-DATA (buffer-length object-data)))

(def string-address (offset) (address)
  (cond (in-support
         (set address (+ (strings-address) (buffer-length support-strings)))
         (while (buffer-add support-strings (buffer-get object-data offset)) (increment offset))
         address)
        (else (global-address offset))))

(let reads-tokens)

; The function of the support that makes this system call, or 0 if `system-call` must.
(def server-of (number) ()
  (cond ((= number 1) "write-number")
        ((= number 2) "write-byte")
        ((= number 3) (and (or in-support (not reads-tokens)) "read-input"))
        ((= number 13) "halt")
        ((= number 14) "leave")
        ((= number 15) "write-error-byte")
        ((= number 25) "add-to-request")
        ((= number 26) "answer-request")))

(def holds? (tree op argument) (child found)
  (for-children child tree (if (holds? child op argument) (set found 1)))
  (or found (and (is? tree op) (= (tree-argument tree) argument))))

; `_start` has the support set itself up, calls the program's `main`, and halts.
(def make-start (program-main) (function)
  (set function (make-function 0 0))
  (setv function FUNCTION-NAME "_start")
  (setv function FUNCTION-BODY
    (make-tree T-DO 0
      (chain (make-call main-function 0) (chain (make-call program-main 0) (make-leaf T-SYS 13)))))
  (number-function function))
