; flags: --nos
; The caller evaluates the arguments of `run`, left to right, at once.

(let counter)

(def none () () (print-line "none"))
(def one (a) () (print-number a) (print-newline))

(def three (a b c) ()
  (print-number a) (print-space)
  (print-number b) (print-space)
  (one c))

(def parent (seven) ()
  (join (run (three (increment counter) (increment counter) (increment counter))))
  (join (run (one seven)))
  (join (run (none)))
  (run (three (increment counter) (increment counter) (increment counter)))
  (set counter 0))

(def main () ()
  (run (parent 7))
  (bootnos))
