; A negative new faults even when its value is unused.
(def main () ()
  (new -1)
  (sys 1 1))
