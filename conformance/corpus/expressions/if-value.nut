; The value of an if is that of the branch taken.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def choose (c) () (if c 10 20))

(def main () ()
  (show (choose 1))
  (show (choose 0))
  (show (+ (if (choose 0) 1 2) (if (= (choose 0) 0) 10 20))))
