; A variable that is to get a loop's value keeps its own until the loop has ended.
(let g)
(def main () (x i)
  (set x 3)
  (set x (while (< i x) (+ (set i (+ i 1)) 10)))
  (sys 1 x)
  (set g 2)
  (set g (while (> i g) (- (set i (- i 1)) 9)))
  (sys 1 g))
