; A fault behind a false condition is not moved in front of it.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def safe-divide (a b) () (if b (/ a b) -1))

(def main () (outside)
  (set outside (sys 3))
  (show (safe-divide 1 0))
  (while (> outside 0) (show (vec outside 0)))
  (show (if (< outside 0) 2 (vec outside 0))))
