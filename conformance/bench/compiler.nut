; A large program: the compiler, on its own source. This file replaces its ports and its `main`.
; Once is too short to time, so it compiles each of the copies in its input, which end in form feeds.

(enum 12 FORM-FEED)

(let next-input)

(def source-byte () (byte)
  (if (= next-input FORM-FEED)
    -1
    (do (set byte next-input)
        (set next-input (sys 3))
        byte)))

(defm put-number (number separator) () (sys 1 number) (sys 2 separator))
(defm put-name (name) () (print-string name) (sys 2 ' '))

(def main () ()
  (while (> (set next-input (sys 3)) -1)
    (compile)))
