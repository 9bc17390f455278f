; + adds: each line has the result for constants, then for variables.
(let left right)

(def report (result) ()
  (sys 1 result)
  (sys 2 ' ')
  (sys 1 (+ left right))
  (sys 2 '\n'))

(defm check (a b) ()
  (set left a)
  (set right b)
  (report (+ a b)))

(def main () ()
  (check 2 3)
  (check 7 -9)
  (check -4 -5)
  (check 6 0))
