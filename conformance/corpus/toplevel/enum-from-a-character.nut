; An enum may start at a character.
(enum 'a' first second)

(def main () () (sys 2 first) (sys 2 second))
