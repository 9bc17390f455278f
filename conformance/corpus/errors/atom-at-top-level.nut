; Nor may an atom stand at the top level.
(def main () () 1) 42
