; Two processes for Nos. Run it with --nos.
(def count (letter times) ()
  (while times
    (do (sys 2 letter)
        (set times (- times 1)))))

(def main () ()
  (run (count 'a' 60))
  (run (count 'b' 60))
  (bootnos))
