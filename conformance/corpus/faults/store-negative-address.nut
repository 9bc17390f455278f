; A negative address is outside memory, not below the data.
(def main () (null) (setv null -1 1))
