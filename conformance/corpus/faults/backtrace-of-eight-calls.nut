; A backtrace of eight calls is whole, in the evaluator as on nvm.
(def down (n) () (+ (/ 1 n) (down (- n 1))))
(def main () () (down 6))
