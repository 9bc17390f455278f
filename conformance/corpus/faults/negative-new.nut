; A negative size for new is a fault.
(def main () () (new -1))
