; A local that only one branch sets is 0 after the other.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def then-only (c) (a) (if c (set a 5)) a)
(def else-only (c) (a) (if c 0 (set a 6)) a)
(def loop-only (c) (a) (while c (do (set a 7) (set c 0))) a)

(def main () ()
  (then-only 1) (show (then-only 0))
  (else-only 0) (show (else-only 1))
  (loop-only 1) (show (loop-only 0)))
