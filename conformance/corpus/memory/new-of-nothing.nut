; A block of no words takes no room.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () () (show (- (new 0) (new 0))))
