; A function must be defined somewhere.
(def main () ()
  (missing 1))
