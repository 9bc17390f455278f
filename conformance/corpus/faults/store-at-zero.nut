; A store at address 0 is a fault.
(def main () (null) (setv null 0 1))
