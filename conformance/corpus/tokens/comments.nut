; A comment runs to the end of its line, whatever it holds: ( " ' \
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () () ; ) (show 9)
  ;; (show 8)
  (show 1))
