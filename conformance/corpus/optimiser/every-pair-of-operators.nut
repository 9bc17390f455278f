; No rewriting of one operator inside another may change a value, even at the ends of the range. Each
; line is a sum over one inner operator. The expected sums were worked out apart, with large integers.
; only: nvm svm
; flags: -O1 -O3
(let sum)
(def mix (value) () (set sum (+ (+ (* sum 31) value) (>> sum 20))))

(defm with-constant (e k) ()
  (mix (+ e k)) (mix (- e k)) (mix (* e k)) (mix (& e k)) (mix (| e k)) (mix (^ e k))
  (mix (<< e k)) (mix (>> e k)) (mix (= e k)) (mix (< e k)) (mix (> e k)))
(defm divided (e k) () (mix (/ e k)) (mix (% e k)))
(defm outer (e) ()
  (with-constant e 0) (with-constant e 1) (with-constant e -1) (with-constant e 4)
  (divided e 1) (divided e -1) (divided e 4)
  (mix (= (= e 0) 0)))

(defm try (op pairs turn a b) ()
  (set sum (set turn 0))
  (while (< turn 12)
    (do (set a (vec pairs turn))
        (set b (vec pairs (+ turn 1)))
        (outer (op a b)) (outer (op a 4)) (outer (op a -1))
        (set turn (+ turn 2))))
  (sys 1 sum)
  (sys 2 '\n'))

(def put (pairs index a b) () (setv pairs index a) (setv pairs (+ index 1) b))

(def main () (p i a b)
  (set p (new 12))
  (put p 0 0x80000000 1) (put p 2 0x7FFFFFFF -1) (put p 4 -7 3)
  (put p 6 5 5) (put p 8 0 0x80000000) (put p 10 1234567 -33)
  (try + p i a b) (try - p i a b) (try * p i a b) (try & p i a b) (try | p i a b)
  (try ^ p i a b) (try << p i a b) (try >> p i a b) (try = p i a b) (try < p i a b)
  (try > p i a b) (try / p i a b) (try % p i a b))
