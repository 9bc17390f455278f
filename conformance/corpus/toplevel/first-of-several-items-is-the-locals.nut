; With more than one item after the formals, the first is the locals even if it looks like a call.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def noisy () () (show 99))
(def quiet () (noisy) (+ noisy 1))

(def main () () (show (quiet)))
