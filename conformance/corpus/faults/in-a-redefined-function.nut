; A fault names a function that was declared forward, whatever its name is made of.
(def หาร! () () 0)
(def main () () (หาร! 1))
(def หาร! (n) () (+ (/ 1 n) (หาร! (- n 1))))
