; An if needs a branch.
(def main () () (if 1))
