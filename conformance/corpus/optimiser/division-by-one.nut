; code: -O1 main lacks div
(def main () (x) (set x (- (sys 3) 6)) (sys 1 (/ x 1)) (sys 1 (% x 1)))
