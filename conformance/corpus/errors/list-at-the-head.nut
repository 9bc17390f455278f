; A list may not start with a list.
(def main () () ((sys 1 1) (sys 1 2)))
