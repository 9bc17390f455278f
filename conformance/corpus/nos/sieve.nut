; flags: --nos
; sweep: 0
; The primes below 25, from a pipeline that grows a process for each. 0 ends the stream.

(def sifter (source) (prime next number)
  (cond ((set prime (receive source))
         (print-number prime)
         (print-space)
         (set next (run (sifter (this-process))))
         (while (set number (receive source))
           (if (% number prime) (send next number)))
         (send next 0))
        (else (print-newline))))

(def counter (limit) (first number)
  (set first (run (sifter (this-process))))
  (set number 1)
  (while (< (increment number) limit) (send first number))
  (send first 0))

(def main () ()
  (run (counter 25))
  (bootnos))
