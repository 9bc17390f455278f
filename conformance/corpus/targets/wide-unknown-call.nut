; The number of an unknown call may be too wide for an instruction's field.
(def main () () (sys 70000))
