; A name must be defined.
(def main () ()
  (+ 1 missing))
