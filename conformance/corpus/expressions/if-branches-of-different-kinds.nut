; One branch may be a statement and the other a plain value.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def mixed (c) (a) (if c (set a 4) 5))
(def mirrored (c) (a) (if c 6 (while (< a 7) (set a (+ a 1)))))

(def main () ()
  (show (mixed 1))
  (show (mixed 0))
  (show (mirrored 1))
  (show (mirrored 0)))
