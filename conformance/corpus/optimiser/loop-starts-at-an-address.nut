; A counted loop from a string's address up to a small number never runs, though the string's offset
; is small.
(def main () (i turns)
  (set i "abc")
  (while (< i 3) (do (set turns (+ turns 1)) (set i (+ i 1))))
  (sys 1 turns))
