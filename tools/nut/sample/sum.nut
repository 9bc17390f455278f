; A sample case for `nut test`: it is given sum.in, and must print sum.out.
; It adds up the numbers in its input.

(def digit? (byte) () (if (< byte '0') 0 (< byte (+ '9' 1))))

(def main () (byte number total)
  (while (> (set byte (sys 3)) -1)
    (if (digit? byte)
      (set number (+ (* number 10) (- byte '0')))
      (do (set total (+ total number))
          (set number 0))))
  (sys 1 (+ total number))
  (sys 2 '\n'))
