; The generator of S-code, from end to end. The rest of its back end is in scode/.

(def generate () (function)
  (load-object)
  (find-kernel)
  (make-trees (- MOST-VARIABLES 1))  ; one stays free, for `keep-values`
  (start-code)
  (put-code S-CALL main-function)
  (put-code S-END 0)
  (for-kept-functions function (translate-function function))
  (link-program))

; From its tree to its instructions, and the passes over those.
(def translate-function (function) ()
  (set this-function function)
  (if (not literal-mode) (keep-stored-values function))
  (lay-out-frame function)
  (emit-function function)
  (if (and (on? TESTS) (on? THREAD)) (remove-flags (vec function FUNCTION-ENTRY)))
  (if (on? THREAD) (thread-jumps (vec function FUNCTION-ENTRY)))
  (if (on? TESTS) (fuse-tests (vec function FUNCTION-ENTRY))))
