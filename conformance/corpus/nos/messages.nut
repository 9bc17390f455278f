; flags: --nos --quantum 500
; sweep: 0
; The book's message benchmark: a producer sends 2 to 99 and then -1, and both sides print each.
; The producer prints after its `send` and the consumer after its `receive`, so the two copies of a
; number may come in either order, but always before the next number.

(let producer-process consumer-process)

; Each side disables interrupts, so that the other cannot come between a number and its blank.
(def show (number) ()
  (di)
  (print-number number)
  (print-space)
  (ei))

(def produce (number) ()
  (send consumer-process number)
  (show number))

(def producer () (number)
  (set number 2)
  (while (< number 100)
    (do (produce number)
        (increment number)))
  (produce -1))

(def consumer () (number)
  (while (!= number -1)
    (show (set number (receive producer-process)))))

(def main () ()
  (set producer-process (run (producer)))
  (set consumer-process (run (consumer)))
  (bootnos))
