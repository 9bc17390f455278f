; The five escapes work in a string.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () (s)
  (set s "\n\t\"\'n\\")
  (while (show (vec s 0))
    (set s (+ s 1))))
