; vec reads its variable before the index changes it.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(let global)

(def main () (local)
  (set global (set local "ab"))
  (show (vec local (do (set local "xy") 1)))
  (show (vec global (do (set global "xy") 0))))
