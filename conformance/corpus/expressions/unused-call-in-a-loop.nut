; A call for effect in a loop leaves nothing behind.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(let total)

(def add (n) () (set total (+ total n)))

(def main () (i)
  (show (- 1000 (do (while (< i 10) (add (set i (+ i 1))))
                    total))))
