; Call 10 prints a list of N-code, with a space after each atom and none after a list.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def atom (op argument) () (| (<< (+ op 128) 24) argument))

(def cons (head link) (cell)
  (set cell (new 2))
  (setv cell 0 head)
  (setv cell 1 link)
  cell)

(def main () (body function)
  (set body (cons (atom 6 0) (cons (atom 14 1) (cons (atom 16 1) 0))))
  (set function (cons (atom 19 257) (cons body 0)))
  (show (= (sys 10 function) function)))
