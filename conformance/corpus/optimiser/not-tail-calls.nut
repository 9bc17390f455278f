; A call in a condition, a loop, a set or before the end is not a tail call.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(let global)

(def in-condition (n) () (if n (if (in-condition (- n 1)) 0 5) 0))
(def in-loop (n) () (while n (in-loop (do (sys 1 n) (set n (- n 1))))))
(def in-set (n) () (if n (set global (in-set (- n 1))) 7))
(def before-the-end (n) () (if n (before-the-end (- n 1))) (sys 1 n))

(def main () ()
  (show (in-condition 3))
  (show (in-loop 3))
  (in-set 2)
  (show global)
  (before-the-end 2))
