; The value of setv is the value stored.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(let global)

(def store (v i word) () (setv v i word))

(def main () (local)
  (set global (set local (new 4)))
  (show (setv local 0 5))
  (show (setv global 1 (setv local 2 6)))
  (show (store local 3 7))
  (show (+ (+ (vec local 0) (vec local 1)) (+ (vec local 2) (vec local 3)))))
