; 2^64 + 1 is too large, not 1.
(def main () () 18446744073709551617)
