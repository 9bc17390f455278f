; A program's own `%` wins from its definition on, its own body included.
(defm % (a b) () (% b a))
(def main () () (% 1 2))
