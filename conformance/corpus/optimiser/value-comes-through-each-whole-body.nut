; A function must give a value if its only call gives that of another, through any form.
; flags: -O0 -O3 --no-pass inline
(let turns)
(def one () () 1)
(def two () () 2)
(def three () () 3)
(def four () () 4)
(def five () () 5)

(def by-call () () (one))
(def by-do () () (do (set turns 2) (two)))
(def by-then () () (if turns (three) 0))
(def by-else () () (if (= turns 0) 0 (four)))
(def by-while () () (while (set turns (- turns 1)) (five)))

(def main () ()
  (sys 1 (by-call)) (sys 1 (by-do)) (sys 1 (by-then)) (sys 1 (by-else)) (sys 1 (by-while)))
