; Adding 0 or multiplying by 1 works from either side, but the other operators' do not.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(let n)

(def main () ()
  (set n 6)
  (show (+ 0 n)) (show (+ n 0))
  (show (- 0 n)) (show (- n 0))
  (show (* 1 n)) (show (* n 1))
  (show (/ 1 n)) (show (/ n 1))
  (show (<< 0 n)) (show (<< n 0))
  (show (>> 0 n)) (show (>> n 0))
  (show (| 0 n)) (show (^ n 0))
  (show (& n -1)) (show (& n 1)))
