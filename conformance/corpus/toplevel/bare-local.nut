; A list of one local may be written bare.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def square-of-sum (a b) sum
  (set sum (+ a b))
  (* sum sum))

(def main () () (show (square-of-sum 2 3)))
