; A negative number is refused even when its low 16 bits are zero.
(def main () () -2147549184)
