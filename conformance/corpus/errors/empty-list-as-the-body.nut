; With one item after the formals it is the body, so it may not be empty.
(def main () ())
