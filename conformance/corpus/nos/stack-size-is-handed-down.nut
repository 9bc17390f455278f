; flags: --nos -O0 -O3
; A size holds for the children's children too. The block of the process that set it stays small,
; and is not given out as a large one.
(def depth (n) () (if n (+ 1 (depth (- n 1))) 0))
(def deep () () (print-number (depth 600)))
(def middle () () (join (run (deep))))
(def setter () () (set-stack-size 4000) (join (run (middle))))
(def parent () ()
  (join (run (setter)))
  (set-stack-size 4000)
  (join (run (deep))))
(def main () () (set-stack-size 200) (run (parent)) (bootnos))
