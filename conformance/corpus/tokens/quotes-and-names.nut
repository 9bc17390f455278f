; A string needs no space around it, and a single quote inside a name is part of it.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def first (s t) () (vec s 0))

(def main () (a a')
  (set a' 1)
  (show (first"x"a))
  (show (+ a a')))
