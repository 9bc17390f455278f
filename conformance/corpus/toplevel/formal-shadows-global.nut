; A formal hides a global of its name, within its function only.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(let a)

(def change (a) () (set a (+ a 1)))

(def main () ()
  (set a 10)
  (show (change 1))
  (show a))
