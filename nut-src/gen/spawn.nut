; `run` in a Nos program: takes (run (f a b)), and leaves a tree that makes it a process.
;
; The book's kernel gets just the address P of the code "a, b, call f, end".
; Ours gets (run (nos:pass a (nos:pass b (nos:create "f" P)))), where P is "call f, end", so the
; caller evaluates the arguments, and the kernel receives them last to first.

(let nos-program run-function create-function pass-function)

(def find-function (name arity) (row function)
  (and (set row (find-row name FUNCTION-ROW))
       (do (set function (vec row ROW-VALUE))
           (and (= (vec function FUNCTION-ARITY) arity) function))))

(def find-kernel () ()
  (set nos-program (and (find-row "activep" GLOBAL-ROW)
                        (and (find-row "status" GLOBAL-ROW) (find-row "psw" GLOBAL-ROW))))
  (if nos-program
    (do (set run-function (find-function "run" 1))
        (set pass-function (find-function "nos:pass" 2))
        (set create-function (and pass-function (find-function "nos:create" 2))))))

(def build-run (call) (arguments)
  (cond ((not (is? call T-CALL))
         (if (not literal-mode)
           (give-up "`run` needs a call of a function, in " (vec this-function FUNCTION-NAME)))
         (make-call run-function call))
        ((or literal-mode (not create-function))
         (setv call TREE-OP T-START)
         (if (not literal-mode) (check-frameless call))
         (make-tree T-SPAWN run-function call))
        (else (set arguments (tree-first call))
              (reshape call T-START (tree-argument call) 0)
              (make-call run-function (pass-arguments arguments call)))))

(def pass-arguments (argument start) (function)
  (set function (tree-argument start))
  (if argument
    (make-call pass-function (chain argument (pass-arguments (tree-next argument) start)))
    (make-tree T-SPAWN create-function (chain (add-string (vec function FUNCTION-NAME)) start))))

(def add-string (string) (offset)
  (set offset (buffer-length object-data))
  (while (buffer-add object-data (vec string 0)) (increment string))
  (make-leaf T-STR offset))

; With another kernel the new process evaluates the arguments itself, and it has no frame yet.
(def check-frameless (start) (argument)
  (for-children argument start
    (if (or (is? argument T-GET) (tree-first argument))
      (give-up "with this kernel, the arguments in a `run` must be constants or globals, in "
               (vec this-function FUNCTION-NAME)))))
