; What is the same on every turn may be worked out before the loop, unless it could fault.
(defm count (i body) () (set i 0) (while (< i 3) (do body (set i (+ i 1)))))
(def show (n) () (sys 1 n) (sys 2 ' '))

(def same (a b) (i sum) (count i (set sum (+ sum (* a b)))) sum)
(def unreached (a b) (i sum) (count i (if b (set sum (/ a b)))) sum)
(def changing (a) (i sum) (count i (set sum (+ sum (- (set a (+ a 1)) 0)))) sum)
(def many (a) (i sum)
  (count i (set sum (+ (+ (+ sum (* a 2)) (+ (* a 3) (* a 4))) (+ (* a 5) (* a 6)))))
  sum)
(def compared (a) (i sum) (count i (if (< a 5) (set sum (+ sum 1)))) sum)

(def main () (a)
  (set a (+ (sys 3) 3))
  (show (same a 5)) (show (unreached a (- a 2))) (show (changing (- a 1))) (show (many (+ a 1)))
  (show (compared a)))
