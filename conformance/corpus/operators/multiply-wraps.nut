; * keeps the low 32 bits: each line has the result for constants, then for variables.
(let left right)

(def report (result) ()
  (sys 1 result)
  (sys 2 ' ')
  (sys 1 (* left right))
  (sys 2 '\n'))

(defm check (a b) ()
  (set left a)
  (set right b)
  (report (* a b)))

(def main () ()
  (check 65536 65536)
  (check 46341 46341)
  (check -2147483648 -1)
  (check 123456789 987654321))
