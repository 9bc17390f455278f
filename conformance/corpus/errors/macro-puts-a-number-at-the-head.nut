; A list's head is judged once the macro's argument is in its place.
(defm apply (f) () (f))
(def main () () (apply 5))
