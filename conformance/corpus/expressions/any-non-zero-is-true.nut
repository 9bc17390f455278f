; Any value but 0 is true, whichever of its bits are set.
(let c)

(def test (value) ()
  (set c value)
  (sys 1 (if c 1 0))
  (sys 1 (while c (do (set c 0) 1))))

(def main () ()
  (test 2)
  (test -1)
  (test 0x100)
  (test 0x1000000)
  (test 0x80000000)
  (test 0))
