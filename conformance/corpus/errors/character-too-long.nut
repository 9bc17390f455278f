; A character is one byte.
(def main () () 'ab')
