; A local hides a constant of its name, within its function only.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(enum 7 size)

(def measure () (size) (set size 3) size)

(def main () ()
  (show (measure))
  (show size))
