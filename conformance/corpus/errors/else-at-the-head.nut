; Outside `cond`, `else` is an ordinary name.
(def main () () (else 1))
