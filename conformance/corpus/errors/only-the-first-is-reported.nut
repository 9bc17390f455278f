; Compiling stops at the first error, and nothing runs.
(def main () ()
  (sys 1 1)
  (+ first second))
