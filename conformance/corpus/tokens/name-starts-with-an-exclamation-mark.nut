; `!` comes right after the space, and every tool must keep it in a name.
(def ! (n) () (/ 1 n))
(def !! (n) () (+ (! n) (! n)))
(def main () () (!! 0))
