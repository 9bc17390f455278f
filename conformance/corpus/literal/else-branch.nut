; Each branch of an `if` is translated in its place.
; flags: --literal
; code: --literal pick is get 1 > jf 3 > lit 5 > jmp 2 > lit 6 > ret 2
(def pick (a) () (if a 5 6))

(def main () ()
  (sys 1 (pick 1))
  (sys 1 (pick 0)))
