; Nor may an empty list stand at the top level.
()
(def main () () 1)
