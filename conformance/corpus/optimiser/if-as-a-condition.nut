; An if with two real arms may be the condition of a branch or a loop.
(def test (a b c) ()
  (if (if a b c) (sys 1 1) (sys 1 0))
  (if (if a 0 c) (sys 1 1) (sys 1 0))
  (if (if a b 7) (sys 1 1) (sys 1 0))
  (sys 1 (while (if a b c) (do (set b (set c 0)) 1)))
  (sys 2 '\n'))

(def main () (n)
  (while (< n 8)
    (do (test (& n 4) (& n 2) (& n 1))
        (set n (+ n 1)))))
