; The copy changes nothing, but its store is still a fault.
(def main () (p)
  (set p (sys 3))
  (set p (+ p 1))
  (setv p 0 (vec p 0)))
