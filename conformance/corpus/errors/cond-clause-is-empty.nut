; A clause of cond needs a test.
(def main () () (cond ()))
