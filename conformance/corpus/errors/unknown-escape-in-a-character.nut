; There is no escape for a zero byte.
(def main () () '\0')
