; Token mode: reads the guest's input, and leaves each token in a buffer in the guest's memory.

(enum 0xFFF000 TOKEN-BUFFER)
(enum 0xFFFFFF TOKEN-BUFFER-LAST)
(enum 127 END-TOKEN)

(let token-mode
     ahead       ; the next byte plus one, if it has been read but not taken
     newlines
     token-line
     token-end)  ; where the token's next byte goes

(def peek-byte () ()
  (if (not ahead) (set ahead (+ (sys 3) 1)))
  (- ahead 1))

(def take-byte () (byte)
  (set byte (peek-byte))
  (set ahead 0)
  (if (= byte '\n') (increment newlines))
  byte)

; Take blanks and comments, and give the byte after them.
(def take-first-byte () (byte in-comment)
  (while (and (!= (set byte (take-byte)) END-OF-INPUT)
              (or in-comment (or (<= byte ' ') (= byte ';'))))
    (cond ((= byte ';') (set in-comment 1))
          ((= byte '\n') (set in-comment 0))))
  byte)

; Add the byte to the token, unless the input has ended, and give it.
(def keep (byte) ()
  (if (!= byte END-OF-INPUT)
    (do (if (= token-end TOKEN-BUFFER-LAST) (fault "token is too long"))
        (store-word token-end byte)
        (increment token-end)))
  byte)

; A byte-order mark starts like a word, but is a blank.
(def read-token () ()
  (while (do (keep-token) (mark-ends?)) (take-byte))
  (store-word token-end 0)
  TOKEN-BUFFER)

; Whether the next byte would make the token a byte-order mark.
(def mark-ends? () ()
  (and (= token-end (+ TOKEN-BUFFER 2))
       (and (= (load-word TOKEN-BUFFER) 0xEF)
            (and (= (load-word (+ TOKEN-BUFFER 1)) 0xBB) (= (peek-byte) 0xBF)))))

; token = "(" | ")" | string | character | word
(def keep-token () (first)
  (set first (take-first-byte))
  (set token-line (+ newlines 1))
  (set token-end TOKEN-BUFFER)
  (keep (if (= first END-OF-INPUT) END-TOKEN first))
  (cond ((= first '"') (keep-string))
        ((= first '\'') (keep-character))
        ((not (parenthesis? first)) (keep-word))))

(def parenthesis? (byte) () (or (= byte '(') (= byte ')')))

(def in-word? (byte) ()
  (and (> byte ' ') (not (or (parenthesis? byte) (or (= byte ';') (= byte '"'))))))

(def keep-word () ()
  (while (and (in-word? (peek-byte)) (not (mark-ends?))) (keep (take-byte))))

; A character may be a parenthesis, a blank or a semicolon, and its escape stays as it is written.
(def keep-character () ()
  (if (= (keep (take-byte)) '\\') (keep (take-byte)))
  (keep-word))

; The closing quote is dropped.
(def keep-string () (byte)
  (while (and (!= (set byte (take-byte)) '"') (!= byte END-OF-INPUT))
    (keep (if (= byte '\\') (take-escape (peek-byte)) byte))))

; What a backslash before `byte` stands for. An unknown escape stays as it is written.
(def take-escape (byte) ()
  (cond ((= byte 'n') (take-byte) '\n')
        ((= byte 't') (take-byte) '\t')
        ((or (= byte '\\') (or (= byte '"') (= byte '\''))) (take-byte))
        (else '\\')))
