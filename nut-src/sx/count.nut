; Counters: a run may take more cycles than a word can hold, so a counter has two.

(enum 0 COUNTER-UNITS COUNTER-MILLIONS COUNTER-SIZE)
(enum 1000000 MILLION)

(def make-counter () () (new COUNTER-SIZE))

(defm count-up (counter amount) ()
  (if (>= (setv counter COUNTER-UNITS (+ (vec counter COUNTER-UNITS) amount)) MILLION)
    (carry counter)))

(def carry (counter) ()
  (setv counter COUNTER-MILLIONS
    (+ (vec counter COUNTER-MILLIONS) (/ (vec counter COUNTER-UNITS) MILLION)))
  (setv counter COUNTER-UNITS (% (vec counter COUNTER-UNITS) MILLION)))

(defm counter= (a b) ()
  (and (= (vec a COUNTER-UNITS) (vec b COUNTER-UNITS))
       (= (vec a COUNTER-MILLIONS) (vec b COUNTER-MILLIONS))))

(def low-word (counter) ()
  (+ (* (vec counter COUNTER-MILLIONS) MILLION) (vec counter COUNTER-UNITS)))

(def parse-counter (digits) (counter)
  (set counter (make-counter))
  (while (vec digits 0)
    (do (setv counter COUNTER-MILLIONS (* (vec counter COUNTER-MILLIONS) 10))
        (setv counter COUNTER-UNITS (+ (* (vec counter COUNTER-UNITS) 10) (- (vec digits 0) '0')))
        (carry counter)
        (increment digits)))
  counter)

; To standard error, as one decimal number of at least seven digits.
(def write-counter (counter) (place)
  (error-number (vec counter COUNTER-MILLIONS))
  (set place MILLION)
  (while (set place (/ place 10))
    (error-byte (+ '0' (% (/ (vec counter COUNTER-UNITS) place) 10)))))
