; A comment may end the file with no newline after it.
(def main () () (sys 1 7))
; the end