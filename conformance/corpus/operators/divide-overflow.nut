; The smallest number divided by -1 wraps to itself: each line has the result for constants, then for variables.
(let left right)

(def report (result) ()
  (sys 1 result)
  (sys 2 ' ')
  (sys 1 (/ left right))
  (sys 2 '\n'))

(defm check (a b) ()
  (set left a)
  (set right b)
  (report (/ a b)))

(def main () ()
  (check -2147483648 -1)
  (check -2147483648 2)
  (check -2147483648 -2147483648)
  (check 2147483647 -2147483648))
