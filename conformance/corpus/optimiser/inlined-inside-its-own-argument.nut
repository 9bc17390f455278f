; A small function may appear in its own arguments.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def mix (a b) (t) (set t (* a 10)) (+ (+ t b) (- a a)))

(def main () ()
  (show (mix (mix (show 1) (show 2)) (mix (show 3) (show 4)))))
