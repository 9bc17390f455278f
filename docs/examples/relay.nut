; Two processes of Nos: one sends 1, 2 and 3, and the other prints them. Run it with --nos.

(def producer (other) (n)
  (while (< n 3) (send other (increment n)))
  (send other 0))

(def consumer () (n)
  (while (set n (receive-any)) (print-number n)))

(def main () ()
  (run (producer (run (consumer))))
  (bootnos))
