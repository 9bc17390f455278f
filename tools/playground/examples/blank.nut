; A function is (def name (formals) (locals) body ...), and `main` runs first.
; The rest: set if cond while do  new vec setv  + - * / % = < > & | ^ << >>

(def main () ()
  (print-line "Hello, world!"))
