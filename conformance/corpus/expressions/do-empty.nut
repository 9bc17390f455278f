; An empty do gives 0.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def nothing () () (do))

(def main () ()
  (do)
  (show (do))
  (show (nothing))
  (show (+ 1 (do 5 (do)))))
