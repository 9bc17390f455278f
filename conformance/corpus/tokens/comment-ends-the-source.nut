; Not even a blank follows the last token.
(def main () () (sys 1 1))