; A formal used as the name in a set needs a variable as its argument.
(defm clear (a) () (set a 0))
(def main () (b) (clear (+ b 1)))
