; Nor may two macros be recursive together.
(defm ping () () (pong))
(defm pong () () (ping))
(def main () () (ping))
