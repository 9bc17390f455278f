; << shifts zeros in and high bits out: each line has the result for constants, then for variables.
(let left right)

(def report (result) ()
  (sys 1 result)
  (sys 2 ' ')
  (sys 1 (<< left right))
  (sys 2 '\n'))

(defm check (a b) ()
  (set left a)
  (set right b)
  (report (<< a b)))

(def main () ()
  (check 1 0)
  (check 3 4)
  (check -3 2)
  (check 1 31)
  (check 255 28))
