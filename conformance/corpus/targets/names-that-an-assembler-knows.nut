; A function's name means nothing to an assembler.
(def start () () (sys 1 1))
(def || () () (sys 1 2))
(def r1: () () (sys 1 3))
(def END () () (sys 1 4))

(def main () () (start) (||) (r1:) (END))
