; Call 23 is a fault on the machines that count no cycles.
; only: nvm eval svm
(def main () () (sys 1 (sys 23)))
