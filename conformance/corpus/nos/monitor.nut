; flags: --nos
; sweep: 0
; A monitor built from semaphores: an account whose withdrawals wait for the money to be there.
; Two processes each pay in 1 to 6, and two take out 6 to 1.

(let entry funds sleeping balance inside visits violations)

(def enter () ()
  (wait entry)
  (if (!= (increment inside) 1) (increment violations)))

(def leave () ()
  (decrement inside)
  (signal entry))

(def await-funds () ()
  (increment sleeping)
  (leave)
  (wait funds)
  (enter))

(def announce-funds () ()
  (while sleeping
    (do (decrement sleeping)
        (signal funds))))

(def change (amount) ()
  (enter)
  (while (< (+ balance amount) 0) (await-funds))
  (set balance (+ balance amount))
  (increment visits)
  (announce-funds)
  (leave))

(def customer (amount last) ()
  (while (<= amount last)
    (do (change amount)
        (increment amount))))

(def show (name number) ()
  (print-string name)
  (print-number number)
  (print-newline))

(def bank () (a b c d)
  (set a (run (customer -6 -1)))
  (set b (run (customer 1 6)))
  (set c (run (customer -6 -1)))
  (set d (run (customer 1 6)))
  (join a) (join b) (join c) (join d)
  (show "balance " balance)
  (show "visits " visits)
  (show "violations " violations))

(def main () ()
  (set entry (initsem 1))
  (set funds (initsem 0))
  (run (bank))
  (bootnos))
