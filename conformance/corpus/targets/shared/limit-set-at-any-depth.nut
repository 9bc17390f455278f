; A loop whose global limit changes is not counted, however deep in its body that happens.
(let limit)
(def at-two () (i) (set limit 5) (while (< i limit) (do (set limit 2) (set i (+ i 1)))) (sys 1 i))
(def at-three () (i) (set limit 5) (while (< i limit) (do (if i (set limit 3)) (set i (+ i 1)))) (sys 1 i))
(def main () () (at-two) (at-three))
