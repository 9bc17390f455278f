; The value of a while survives a call of its own function in the condition.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def spin (n) (turns)
  (while (do (if n (spin (- n 1)))
             (< turns 2))
    (do (set turns (+ turns 1))
        (+ (* n 10) turns))))

(def main () () (show (spin 2)))
