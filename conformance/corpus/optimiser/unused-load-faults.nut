; A load from outside memory faults even when its value is unused.
(def main () (null)
  (vec null -1)
  (sys 1 1))
