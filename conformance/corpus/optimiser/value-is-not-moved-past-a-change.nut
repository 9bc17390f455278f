; A local that is set once and read once keeps the value from the time of its set.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(let global)

(def main () (v source a b c d)
  (set v (new 1))
  (set source (sys 3))
  (set a source)
  (set source 1)
  (show a)
  (set b global)
  (set global 2)
  (show b)
  (set c (vec v 0))
  (setv v 0 3)
  (show c)
  (set d (set source 4))
  (show (- (* source 10) d)))
