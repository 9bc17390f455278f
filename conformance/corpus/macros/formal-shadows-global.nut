; A macro's formal hides a global of its name, within the macro only.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(let a)

(defm next (a) () (+ a 1))

(def main () ()
  (set a 10)
  (show (next 1))
  (show a))
