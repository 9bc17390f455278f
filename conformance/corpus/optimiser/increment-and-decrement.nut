; Adding or taking 1 changes a local in place, in any slot, and wraps.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def step (a b c d e f) ()
  (set a (+ a 1)) (set b (- b 1)) (set c (+ 1 c))
  (set d (- d 1)) (set e (+ e 1)) (set f (- f 1))
  (show a) (show b) (show c) (show d) (show e) (show f))

(def main () ()
  (step 10 20 30 40 50 60)
  (step 0x7FFFFFFF 0x80000000 -1 0 0x7FFFFFFF 0x80000000))
