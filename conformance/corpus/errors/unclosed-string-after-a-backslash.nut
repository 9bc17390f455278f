; A backslash at the end of the source leaves its string unclosed.
(def main () () "no end\