; An operator is not a value.
(def main () () +)
