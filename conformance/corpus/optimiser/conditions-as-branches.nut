; Nested and, or and not branch rightly for every input.
(defm and (a b) () (if a b 0))
(defm or (a b) () (if a 1 b))
(defm not (a) () (if a 0 1))

(def test (a b c) ()
  (sys 1 (if (and a (or b c)) 1 0))
  (sys 1 (if (or (not a) (and b (not c))) 1 0))
  (if (not (or (and a b) c)) (sys 1 1) (sys 1 0))
  (sys 1 (while (and (or a b) (not c)) (set c 1)))
  (sys 2 '\n'))

(def main () (n)
  (while (< n 8)
    (do (test (& n 4) (& n 2) (& n 1))
        (set n (+ n 1)))))
