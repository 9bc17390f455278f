; A program's own % wins from its definition on.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def before () () (% 7 4))
(def % (a b) () (+ (* a 10) b))

(def main () ()
  (show (before))
  (show (% 7 4)))
