; Globals and strings lie in source order, and a pointer can reach a global.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(let before)
(def text () () "ab")
(let after last)

(def main () (s)
  (set s (text))
  (set before 1)
  (set after 2)
  (setv s 4 3)
  (show (vec s -1))
  (show (vec s 3))
  (show last))
