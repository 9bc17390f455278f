; Frames of 0 to 5 variables each survive a call, with a value pending.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(let again)

(def none () () (if again (do (set again 0) (+ 1 (five 1 2 3 4 5))) 0))
(def one (a) () (+ (none) a))
(def two (a b) () (+ (one 1) (- a b)))
(def three (a b c) () (+ (two 30 10) (- a (- b c))))
(def four (a b c d) () (+ (three 500 300 100) (- (* a b) (* c d))))
(def five (a b c d e) () (+ (four 50 100 10 100) (* a (- (* b c) (- d e)))))

(def main () ()
  (set again 1)
  (show (none)))
