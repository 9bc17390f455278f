; An if may be the condition or either branch of another.
(def pick (a b c) ()
  (if (if a b c)
    (if b 1 2)
    (if c 3 (if a 4))))

(def main () (n)
  (while (< n 8)
    (do (sys 1 (pick (& n 4) (& n 2) (& n 1)))
        (set n (+ n 1)))))
