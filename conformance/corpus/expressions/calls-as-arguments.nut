; A call among the arguments does not disturb those already evaluated.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def pair (a b) (scratch) (set scratch (* a 10)) (+ scratch b))

(def main () () (show (pair (pair 1 2) (pair 0 (pair 0 3)))))
