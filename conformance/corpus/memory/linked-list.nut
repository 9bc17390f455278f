; Lists are built from two-word blocks and end at 0.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def cons (item list) (cell)
  (set cell (new 2))
  (setv cell 0 item)
  (setv cell 1 list)
  cell)

(def reverse (list) (result)
  (while list
    (do (set result (cons (vec list 0) result))
        (set list (vec list 1))))
  result)

(def main () (list)
  (set list (reverse (cons 1 (cons 2 (cons 3 0)))))
  (while (show (vec list 0))
    (set list (vec list 1))))
