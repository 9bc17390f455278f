; A `run` that does not take one argument is an ordinary function.
; flags: --noss --literal -O0 -O1 -O2 -O3
(let activep status psw)

(def run (a b) () (sys 1 (+ a b)))
(def five () () 5)

(def main () () (run (five) 1))
