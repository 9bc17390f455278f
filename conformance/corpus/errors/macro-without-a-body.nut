; A macro needs a body.
(defm nothing (a))
(def main () () 1)
