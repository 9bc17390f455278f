; flags: --lib
; `seqi` sets the callee's formals, and not the caller's variables that were its arguments.
(def first-same? (p q) () (seqi p q))
(def second-same? (p q) () (seqi p q) (= (vec p 0) (vec q 0)))
(def main () (a b)
  (set a "abx")
  (set b "aby")
  (print-number (first-same? a b))
  (print-number (second-same? a b))
  (print-string a)
  (print-string b))
