; Logic and comparison. These are macros, so `and` and `or` stop as soon as they know.

(defm and (a b) () (if a b 0))
(defm or (a b) () (if a 1 b))
(defm not (a) () (if a 0 1))

(defm != (a b) () (if (= a b) 0 1))
(defm <= (a b) () (if (> a b) 0 1))
(defm >= (a b) () (if (< a b) 0 1))

(defm increment (variable) () (set variable (+ variable 1)))
(defm decrement (variable) () (set variable (- variable 1)))
