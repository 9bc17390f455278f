; A string may span lines, and a place inside it is still right.
(def main () () "one
  two\z")
