; `main` may be called before it is defined, as any function may.
(let turns)
(def again () () (if (< turns 3) (main)))
(def main () () (sys 1 (set turns (+ turns 1))) (again))
