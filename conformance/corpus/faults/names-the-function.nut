; A fault names the function that it happened in.
(def before () () 1)
(def harmonic (n) () (+ (/ 60 n) (harmonic (- n 1))))
(def main () () (harmonic (+ (before) (after))))
(def after () () 2)
