; `main` is a function like any other.
(let depth)

(def main () ()
  (sys 1 (set depth (+ depth 1)))
  (if (< depth 3) (main)))
