; Call 10 knows every operator's name, and which of them have an argument.
(def atom (op argument) () (| (<< (+ op 128) 24) argument))

(def cons (head link) (cell)
  (set cell (new 2))
  (setv cell 0 head)
  (setv cell 1 link)
  cell)

(def prepend (first last list) ()
  (if (> first last)
    list
    (cons (atom first 7) (prepend (+ first 1) last list))))

(def main () ()
  (sys 10 (prepend 1 3 (prepend 5 20 (prepend 25 28 (prepend 32 38 0))))))
