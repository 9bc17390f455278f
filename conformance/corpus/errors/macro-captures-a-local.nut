; A macro's body cannot see the caller's locals.
(defm bump () () (set count 1))
(def main () (count) (bump))
