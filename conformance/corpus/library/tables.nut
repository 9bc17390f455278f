; A table finds keys by their text, replaces values, and keeps everything as it grows.
; flags: --lib
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def key (n) (text)
  (set text (new 3))
  (setv text 0 (+ 'a' (/ n 20)))
  (setv text 1 (+ 'a' (% n 20)))
  text)

(def main () (table n right)
  (set table (make-table))
  (show (table-get table "absent"))
  (while (< n 140)
    (table-put table (key n) (increment n)))
  (while n
    (if (= n (table-get table (key (decrement n)))) (increment right)))
  (show right)
  (table-put table "ab" 99)
  (show (table-get table "ab"))
  (show (table-count table))
  (show (table-get table "a")))
