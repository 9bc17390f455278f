; A function may be called, from several places, before it is defined.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () ()
  (show (later 1 2))
  (show (sooner))
  (show (later 5 6)))

(def sooner () () (later 3 4))
(def later (a b) () (+ (* a 10) b))
