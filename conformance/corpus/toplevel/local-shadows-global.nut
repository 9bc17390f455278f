; A local hides a global of its name, within its function only.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(let a)

(def change () (a) (show a) (set a 5))

(def main () ()
  (set a 10)
  (change)
  (show a))
