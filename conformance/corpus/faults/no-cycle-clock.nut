; Call 23 is a fault on the machines that count no cycles.
; skip: sx sx2
(def main () () (sys 1 (sys 23)))
