; The last parenthesis may be the last byte of the file.
(def main () () (sys 1 7))