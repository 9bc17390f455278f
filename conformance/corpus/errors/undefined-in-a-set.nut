; A set does not declare its variable.
(def main () () (set missing 1))
