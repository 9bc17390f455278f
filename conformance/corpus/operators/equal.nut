; = gives 1 or 0, and compares all 32 bits: each line has the result for constants, then for variables.
(let left right)

(def report (result) ()
  (sys 1 result)
  (sys 2 ' ')
  (sys 1 (= left right))
  (sys 2 '\n'))

(defm check (a b) ()
  (set left a)
  (set right b)
  (report (= a b)))

(def main () ()
  (check 3 3)
  (check 3 4)
  (check 4 3)
  (check 0 0)
  (check -1 -1)
  (check 0 -2147483648)
  (check 1 16777217))
