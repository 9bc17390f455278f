; An unknown escape is reported at its backslash.
(def main () () "one\n\qtwo")
