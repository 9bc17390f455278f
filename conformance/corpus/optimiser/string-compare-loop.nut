; A loop that steps two pointers over equal words stops at a difference or at 0.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(defm same-step (p q) ()
  (if (= (vec p 0) (vec q 0))
    (if (vec p 0)
      (do (set p (+ p 1)) (set q (+ q 1)) 1))))

(def common (s t) (start)
  (set start s)
  (while (same-step s t) 0)
  (show (- s start))
  (show (vec t 0)))

(def main () (s)
  (common "abc" "abd")
  (common "ab" "ab")
  (common "ab" "abc")
  (common "abc" "ab")
  (set s "abc")
  (show (same-step s s))
  (show (vec s 0)))
