; (if test 1 0) is the test itself only if the test gives 0 or 1, and one operand that does is not enough.
; flags: --lib -O0 -O1 -O3
(let six)
(defm try (test) () (sys 1 (if test 1 0)) (sys 1 (not (not test))) (sys 1 (!= test 0)))
(defm both-ways (op truth x) () (try (op truth x)) (try (op x truth)))

(def with (a b x) ()
  (both-ways | (< a b) x) (both-ways ^ (< a b) x) (both-ways + (< a b) x) (both-ways * (< a b) x)
  (try (or (> a b) x)) (try (and (< a b) x)) (try (if (< a b) x 0)) (try (do (< a b) x)))

(def main () ()
  (set six 6)
  (with 1 2 six))
