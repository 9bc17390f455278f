; A constant must be declared before its use.
(def main () () late)
(enum 1 late)
