; Call 10 prints nothing of a list that holds an unknown opcode.
(def atom (op argument) () (| (<< (+ op 128) 24) argument))

(def cons (head link) (cell)
  (set cell (new 2))
  (setv cell 0 head)
  (setv cell 1 link)
  cell)

(def main () () (sys 10 (cons (atom 3 0) (cons (atom 4 0) 0))))
