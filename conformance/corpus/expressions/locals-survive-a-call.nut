; Each call has its own formals and locals, and the caller's are kept.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def descend (n) (a b c d e)
  (set a (+ n 10)) (set b (+ n 20)) (set c (+ n 30)) (set d (+ n 40)) (set e (+ n 50))
  (if n (descend (- n 1)))
  (show n) (show a) (show b) (show c) (show d) (show e))

(def main () () (descend 1))
