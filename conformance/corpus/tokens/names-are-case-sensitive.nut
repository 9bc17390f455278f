; Names that differ only in case are different names.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(let count Count COUNT)

(def If (a) () (+ a 1))

(def main () ()
  (set count 1)
  (set Count 2)
  (set COUNT 3)
  (show count)
  (show Count)
  (show (If COUNT)))
