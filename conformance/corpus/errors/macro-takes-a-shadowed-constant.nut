; A name that a macro uses as a call's number is still the caller's local.
(enum 1 CALL)
(defm system (n) () (sys n 0))
(def main () (CALL) (system CALL))
