; A list may not start with a number.
(def main () () (1 + 2))
