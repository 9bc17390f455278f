; As a test, and as either arm of a test, whatever its sign or its low bits.
(let yes no)

(defm show (test) () (if test (sys 2 'y') (sys 2 'n')))

(defm try (constant) ()
  (show constant)
  (show (if yes constant 0))
  (show (if no 0 constant))
  (show (if no yes constant))
  (show (if yes constant no))
  (show (do no constant))
  (sys 2 '\n'))

(def main () ()
  (set yes 1)
  (try -1) (try 2) (try 0x1000000) (try 0x80000000))
