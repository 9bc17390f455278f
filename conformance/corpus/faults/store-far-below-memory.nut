; The lowest address of all is refused like any other.
(def main () (p) (set p 0x80000000) (setv p 0 1))
