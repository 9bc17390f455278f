; How the generator reads its input: as text, from standard input.
; A program that embeds the generator replaces this file and main.nut.

(let input-byte input-spelling)

(def start-input () ()
  (set input-spelling (make-buffer))
  (set input-byte (sys 3)))

; Skip to the next field, and give its first byte.
(def skip-separators () ()
  (while (<= input-byte ' ')
    (if (= input-byte END-OF-INPUT)
      (give-up "the N-object ends too soon" "")
      (set input-byte (sys 3))))
  input-byte)

(def input-number () (byte negative number)
  (set byte (skip-separators))
  (if (set negative (= byte '-')) (set byte (sys 3)))
  (while (> byte ' ')
    (do (set number (+ (* number 10) (- byte '0')))
        (set byte (sys 3))))
  (set input-byte byte)
  (if negative (- 0 number) number))

; The next field, as a new string.
(def input-name () ()
  (skip-separators)
  (buffer-truncate input-spelling 0)
  (while (> input-byte ' ')
    (do (buffer-add input-spelling input-byte)
        (set input-byte (sys 3))))
  (buffer-add input-spelling 0)
  (string-copy (buffer-words input-spelling)))
