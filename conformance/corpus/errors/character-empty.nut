; A character may not be empty.
(def main () () '')
