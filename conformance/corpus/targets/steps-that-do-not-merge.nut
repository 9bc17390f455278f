; A step before a loop stands for the loop's own only if it is the same step, and is always taken.
; flags: --lib -O1 -O3
(let three none)
(defm show (a b) () (sys 1 a) (sys 1 b) (sys 2 ' '))

(def other-variable (a b) ()
  (decrement a)
  (while b (do (sys 1 b) (decrement b)))
  (show a b))

(def other-variable-upward (a b) ()
  (increment a)
  (while (!= b 5) (do (sys 1 b) (increment b)))
  (show a b))

(def other-way (a) ()
  (increment a)
  (while a (do (sys 1 a) (decrement a)))
  (show a a))

(def step-in-the-other-arm (a) ()
  (if none (decrement a) (while a (do (sys 1 a) (decrement a))))
  (show a a))

(def start-in-the-other-arm (a) ()
  (if none (set a 0) (while (< a 3) (do (sys 1 a) (increment a))))
  (show a a))

(def main () ()
  (set three 3)
  (other-variable three three) (other-variable-upward three three) (other-way three)
  (step-in-the-other-arm three) (start-in-the-other-arm three))
