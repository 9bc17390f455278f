; A constant index works through any of a function's variables.
(def copy (a b c d e f) ()
  (setv a 1 (vec f 0))
  (setv b 1 (vec e 0))
  (setv c 1 (vec d 0))
  (setv d 1 (vec c 0))
  (setv e 1 (vec b 0))
  (setv f 1 (vec a 0))
  (sys 2 (vec a 1)) (sys 2 (vec b 1)) (sys 2 (vec c 1))
  (sys 2 (vec d 1)) (sys 2 (vec e 1)) (sys 2 (vec f 1)))

(def main () ()
  (copy "a." "b." "c." "d." "e." "f.")
  (copy "1." "2." "3." "4." "5." "6."))
