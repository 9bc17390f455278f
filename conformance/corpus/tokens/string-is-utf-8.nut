; A string holds the UTF-8 bytes of its text, each from 0 to 255.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () (s)
  (set s "éก")
  (while (show (vec s 0))
    (set s (+ s 1))))
