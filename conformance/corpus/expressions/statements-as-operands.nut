; Forms that are usually statements have values as operands.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () (a i)
  (show (+ (set a 1) (while (< i 3) (set i (+ i 1)))))
  (show (* (if a 6) (do (set a 2) (set i 7))))
  (show (- (if 0 1) (while 0 1))))
