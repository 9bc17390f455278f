; A comparison in a test has read its left side before the right side sets it.
(def main () (a)
  (set a 1)
  (sys 1 (if (< a (do (set a 9) 5)) 7 8))
  (sys 1 (if (> a (do (set a 1) 5)) 7 8)))
