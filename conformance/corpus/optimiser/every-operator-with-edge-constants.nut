; An operator gives the same with a constant, on either side, as with a global that holds it.
; only: nvm svm
; flags: -O1 -O3
(let held tried)

(defm try (op constant x) ()
  (set held constant)
  (if (= (op x constant) (op x held)) (set tried (+ tried 1)))
  (if (= (op constant x) (op held x)) (set tried (+ tried 1))))

(defm with-each (op x) ()
  (try op 1 x) (try op -1 x) (try op 2 x) (try op -2 x) (try op 31 x) (try op 32 x) (try op 256 x)
  (try op 0xFFFF x) (try op 0x7FFFFFFF x) (try op 0x80000000 x))

(def with (x) ()
  (with-each + x) (with-each - x) (with-each * x) (with-each / x) (with-each % x) (with-each & x)
  (with-each | x) (with-each ^ x) (with-each << x) (with-each >> x) (with-each < x) (with-each > x))

; 7 values, 12 operators, 10 constants and 2 sides.
(def main () ()
  (with 1) (with -1) (with 7) (with -7) (with 0x12345678) (with 0x7FFFFFFF) (with 0x80000000)
  (sys 1 tried))
