; A macro's body means what it meant where it was written, when % is defined later.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(defm remainder (a b) () (% a b))
(def % (a b) () (+ a b))
(defm sum (a b) () (% a b))

(def main () ()
  (show (remainder 7 4))
  (show (sum 7 4))
  (show (remainder (% 7 4) 4)))
