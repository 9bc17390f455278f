; An enum may start at an earlier constant.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(enum 5 base)
(enum base first second)

(def main () () (show second))
