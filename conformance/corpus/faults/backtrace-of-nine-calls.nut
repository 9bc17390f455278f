; A backtrace gives eight calls and counts the rest, in the evaluator as on nvm.
(def down (n) () (+ (/ 1 n) (down (- n 1))))
(def main () () (down 7))
