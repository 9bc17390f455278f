; A semicolon ends the name or number that it touches.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () (a)
  (set a;ignored
       12;34
       )
  (show a))
