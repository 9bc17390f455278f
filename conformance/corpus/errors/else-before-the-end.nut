; No clause may follow else.
(def main () () (cond (else 1) (2 3)))
