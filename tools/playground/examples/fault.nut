; This program has a mistake that only running shows. Can you mend it?

(def average (scores count) (index sum)
  (while (< index count)
    (do (set sum (+ sum (vec scores index)))
        (increment index)))
  (/ sum count))

(def main () (scores count)
  (set scores (new 3))
  (setv scores 0 70)
  (setv scores 1 85)
  (setv scores 2 91)
  (print-string "The average is ")
  (print-number (average scores count))
  (print-newline))
