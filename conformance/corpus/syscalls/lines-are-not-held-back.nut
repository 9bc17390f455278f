; Each line goes out when it is whole, on either output.
(def main () () (sys 2 'a') (sys 2 '\n') (sys 2 'b') (sys 15 'c') (sys 15 '\n') (sys 15 'd'))
