; An if has at most two branches.
(def main () () (if 1 2 3 4))
