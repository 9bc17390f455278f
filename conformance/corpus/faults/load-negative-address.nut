; A load from a negative address is a fault.
(let null)

(def main () () (sys 1 (vec null -1)))
