; Scan: reads a microprogram's text, and leaves one token at a time. The text ends where the
; S-object begins: with a line that holds only its magic number.
; untaken file: the corpus has few microprograms; the check of nutsx damages them

(let token       ; a string that the next token overwrites, or 0 at the end
     line        ; the number of its line; at the end, of the last line
     line-bytes  ; that line, without its comment
     cursor      ; how far it has been scanned
     spelling)

(def start-scanning () ()
  (set line-bytes (make-buffer))
  (set spelling (make-buffer))
  (set cursor "")
  (advance))

(def token? (text) () (and token (string= token text)))

(def advance () ()
  (while (and cursor (not (skip-blanks))) (read-line))
  (set token (and cursor (take-token))))

(defm blank? (byte) () (or (= byte ' ') (and (< byte 14) (> byte 8))))

; Gives the first byte of the line's next token, or 0.
(def skip-blanks () (byte)
  (while (do (set byte (vec cursor 0)) (blank? byte)) (increment cursor))
  byte)

; A `;` is a token even where it touches a word.
(def take-token () (byte)
  (buffer-truncate spelling 0)
  (while (and (!= (buffer-add spelling (vec cursor 0)) ';')
              (do (set byte (vec cursor 1))
                  (and byte (not (or (blank? byte) (= byte ';'))))))
    (increment cursor))
  (increment cursor)
  (buffer-add spelling 0)
  (buffer-words spelling))

(def read-line () (byte previous)
  (buffer-truncate line-bytes 0)
  (while (!= (set byte (read-needed-byte)) '\n')
    (if (and (= byte '.') (= previous '.'))
      (buffer-set line-bytes (- (buffer-length line-bytes) 1) 0)
      (set previous (buffer-add line-bytes byte))))
  (buffer-add line-bytes 0)
  (set cursor (buffer-words line-bytes))
  (if (string= cursor "5678920") (set cursor 0) (increment line)))

(def read-needed-byte () (byte)
  (if (= (set byte (sys 3)) END-OF-INPUT) (refuse-input))
  byte)

(def refuse-input () ()
  (begin-report)
  (error-string "error: the input must be a microprogram, then an S-object as `nut gen` writes it\n")
  (exit-with 1))

; Begin the message about a mistake on line `at`.
(def blame (at text) ()
  (begin-report)
  (error-string "line ")
  (error-number (if at at 1))
  (error-string ": ")
  (error-string text))

(def refuse (at before name after) ()
  (blame at before)
  (error-string name)
  (give-up after))

(def refuse-plainly (at text) ()
  (blame at text)
  (give-up ""))

(def give-up (text) ()
  (error-string text)
  (error-byte '\n')
  (exit-with 1))
