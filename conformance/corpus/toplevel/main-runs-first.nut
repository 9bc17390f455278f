; main runs first wherever it stands, and no other function runs uncalled.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def before () () (show 1))
(def main () () (show 2))
(def after () () (show 3))
