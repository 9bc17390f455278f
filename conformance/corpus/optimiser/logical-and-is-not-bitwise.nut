; The book's and and or are logical, and and gives its second argument.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(let one two)

(def and (a b) () (if a b 0))
(def or (a b) () (if a 1 b))

(def main () ()
  (set one 1)
  (set two 2)
  (show (and one two))
  (show (or two one))
  (show (or 0 two))
  (show (if (and one two) 1 0))
  (show (if (& one two) 1 0)))
