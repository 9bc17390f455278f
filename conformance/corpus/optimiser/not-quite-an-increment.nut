; Forms that only look like an increment keep their meaning.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(let global)

(def main () (a b)
  (set a (sys 3))
  (set a (- 1 a)) (show a)
  (set b (+ a 1)) (show b)
  (set a (+ a 2)) (show a)
  (set a (+ a -1)) (show a)
  (set a (- a -1)) (show a)
  (set a (* a 1)) (show a)
  (set global (+ global 1)) (show global)
  (show (set a (+ a 1)))
  (show (set a (- a 1))))
