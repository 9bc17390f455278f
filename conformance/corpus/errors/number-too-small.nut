; A number must not be below -2^31.
(def main () () -2147483649)
