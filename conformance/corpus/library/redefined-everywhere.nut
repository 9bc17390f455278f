; flags: --lib
; The library's own callers get the new function too.
(def print-newline () () (sys 2 '!'))
(def main () () (print-line "hello"))
