; A number must be below 2^32.
(def main () () 4294967296)
