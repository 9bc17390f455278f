; / truncates towards zero: each line has the result for constants, then for variables.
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
  (check 7 2)
  (check -7 2)
  (check 7 -2)
  (check -7 -2)
  (check 1 2)
  (check 0 5)
  (check 2147483647 1))
