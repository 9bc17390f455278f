; Away from the head of a list, an added word is an ordinary name.
(def main () () cond)
