; No power of two makes a division or a remainder round down.
; only: nvm svm
; flags: --lib -O1
(let held agreed)

(defm try (n x) ()
  (set held (<< 1 n))
  (if (= (/ x (<< 1 n)) (/ x held)) (increment agreed))
  (if (= (% x (<< 1 n)) (% x held)) (increment agreed))
  (if (= (* x (<< 1 n)) (* x held)) (increment agreed)))

(defm four (n x) () (try n x) (try (+ n 1) x) (try (+ n 2) x) (try (+ n 3) x))
(defm sixteen (n x) () (four n x) (four (+ n 4) x) (four (+ n 8) x) (four (+ n 12) x))
(def with (x) () (sixteen 0 x) (sixteen 16 x))

; 2 values, 32 powers and 3 operators.
(def main () ()
  (with -1) (with -0x12345679)
  (sys 1 agreed))
