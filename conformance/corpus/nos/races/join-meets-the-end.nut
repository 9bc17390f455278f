; flags: --nos
; sweep: 2
; Two processes join a third, which may end at any moment of that.
(let result)

(def joiner () () (join 3) (print-number result))
(def worker () () (set result 1))

(def main () () (set-stack-size 50) (run (joiner)) (run (joiner)) (run (worker)) (bootnos))
