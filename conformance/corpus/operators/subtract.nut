; - takes the second operand from the first: each line has the result for constants, then for variables.
(let left right)

(def report (result) ()
  (sys 1 result)
  (sys 2 ' ')
  (sys 1 (- left right))
  (sys 2 '\n'))

(defm check (a b) ()
  (set left a)
  (set right b)
  (report (- a b)))

(def main () ()
  (check 9 4)
  (check 4 9)
  (check -4 -9)
  (check 0 6))
