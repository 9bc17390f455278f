; Call 13 ends the run at once with status 0, from any depth.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def leave (n) () (+ 1 (if n (leave (- n 1)) (sys 13))))

(def main () ()
  (show 1)
  (show (leave 3))
  (show 2))
