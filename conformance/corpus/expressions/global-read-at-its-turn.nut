; A global operand is read before a call in the other operand changes it, or after.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(let a)

(def bump () () (set a (+ a 10)) 1)

(def main () ()
  (show (+ a (bump)))
  (show (+ (bump) a))
  (show (< a (+ (bump) 20))))
