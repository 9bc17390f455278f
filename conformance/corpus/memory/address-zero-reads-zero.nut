; Address 0 reads as 0, which list code relies on.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(let empty)

(def head (list) () (vec list 0))

(def main () (five)
  (set five 5)
  (show (head (head 0)))
  (show (vec empty 0))
  (show (vec five -5)))
