; The names of N-code and S-code instructions are not reserved.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def add (a b) () (* a b))
(def lit (get) (put) (set put get) (+ put 1))
(def call (fun) () (lit fun))

(def main () () (show (add (call 2) 5)))
