; Call 10 goes on after a nested list, and prints arguments in full.
(def atom (op argument) () (| (<< (+ op 128) 24) argument))

(def cons (head link) (cell)
  (set cell (new 2))
  (setv cell 0 head)
  (setv cell 1 link)
  cell)

(def main () (inner)
  (set inner (cons (atom 16 0xFFFFFF) 0))
  (sys 10 (cons (atom 19 0x82C8) (cons (cons inner (cons 0 0)) (cons inner (cons (atom 32 0) 0))))))
