; Errors and warnings, written to standard error as "line:column: error: message".
; An error ends the program with status 1. The seed gives the same lines.

(enum 240 MOST-LOCALS)
(enum 4000 MOST-NESTING)
(enum 1200000 MOST-NODES)
(enum 1000000 MOST-CELLS)
(enum 2000000 MOST-EXPANSION)
(enum 3000000 MOST-DATA)

; A node of the source tree. It is also how a place is passed around.
(enum 0 NODE-KIND NODE-VALUE NODE-NEXT NODE-LINE NODE-COLUMN NODE-SIZE)
(defm node-kind (node) () (vec node NODE-KIND))
(defm node-value (node) () (vec node NODE-VALUE))
(defm node-next (node) () (vec node NODE-NEXT))

(def begin-message (at severity) ()
  (error-number (vec at NODE-LINE))
  (error-byte ':')
  (error-number (vec at NODE-COLUMN))
  (error-string severity))

(def begin-error (at) () (begin-message at ": error: "))

(def end-error (text) ()
  (error-string text)
  (error-byte '\n')
  (exit-with 1))

(def error-quoted (name) ()
  (error-byte '`')
  (error-string name)
  (error-string "` "))

(def fail (at message) ()
  (begin-error at)
  (end-error message))

(def fail-limit (at limit what) ()
  (begin-error at)
  (error-string "more than ")
  (error-number limit)
  (error-byte ' ')
  (end-error what))

(defm check-limit (at count limit what) ()
  (if (> count limit) (fail-limit at limit what)))
