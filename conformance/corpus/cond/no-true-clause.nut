; With no true test and no else, cond gives 0.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def name (n) ()
  (cond ((= n 1) 10)
        ((= n 2) 20)))

(def main () ()
  (show (name 2))
  (show (name 3))
  (cond ((name 3) (show 1))))
