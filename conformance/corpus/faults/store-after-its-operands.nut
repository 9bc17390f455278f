; A store faults only after its index and value have been evaluated.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () (null) (setv null (show 1) (show 2)))
