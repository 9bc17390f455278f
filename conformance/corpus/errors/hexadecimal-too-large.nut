; A hexadecimal number must be below 2^32.
(def main () () 0x100000000)
