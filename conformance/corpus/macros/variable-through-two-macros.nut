; A variable is still a variable after passing through another macro.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(defm increase (a amount) () (set a (+ a amount)))
(defm step (b) () (increase b 1))
(defm step-twice (a) () (do (step a) (step a)))

(def main () (amount)
  (step-twice amount)
  (show amount))
