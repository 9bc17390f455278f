; How the compiler reaches the world: source from standard input, the object to standard output.
; A program that embeds the compiler replaces this file and main.nut.

(defm source-byte () () (sys 3))

; A field of the object, and the blank or newline after it.
(defm put-number (number separator) () (sys 1 number) (sys 2 separator))
(defm put-name (name) () (print-string name) (sys 2 ' '))
