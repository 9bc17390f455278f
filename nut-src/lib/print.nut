; Reading standard input, writing standard output and standard error, and leaving.

(enum -1 END-OF-INPUT)

(def read-byte () () (sys 3))

(def print-number (number) () (sys 1 number))
(def print-byte (byte) () (sys 2 byte))
(def print-space () () (sys 2 ' '))
(def print-newline () () (sys 2 '\n'))

(def print-string (string) ()
  (while (vec string 0)
    (do (sys 2 (vec string 0))
        (increment string))))

(def print-line (string) ()
  (print-string string)
  (print-newline))

(def error-byte (byte) () (sys 15 byte))

(def error-string (string) ()
  (while (vec string 0)
    (do (sys 15 (vec string 0))
        (increment string))))

; The digits come from the negative of the number, since -2147483648 has no positive.
(def error-number (number) ()
  (if (< number 0)
    (sys 15 '-')
    (set number (- 0 number)))
  (if (< number -9) (error-number (/ number -10)))
  (sys 15 (- '0' (% number 10))))

(def exit-with (status) () (sys 14 status))
