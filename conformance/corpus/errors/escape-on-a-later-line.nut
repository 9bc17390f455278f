; An unknown escape is shown where it is, not where its string starts.
(def main () () "one

two \q")
