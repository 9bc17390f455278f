; The small compiler reads Som from standard input and writes its N-object. It knows only as much of
; the language as `pgen` and the real compiler use; docs/som.md lists what it leaves out.
;
; Scan: leaves the next token in `token` and `value`, with indentation turned into braces. A sign is
; its own token: its byte, or for two bytes the first times 256 plus the second.
; untaken file: it reads only the ASCII of `pgen` and the real compiler

(enum 1 A-NUMBER A-STRING A-NAME AN-END)
(enum 10 K-TO K-IF K-ELSE K-DEFAULT K-WHILE K-CASE K-BREAK K-ENUM K-ARRAY K-SYSCALL K-FOR)

(enum 0 SYMBOL-TEXT SYMBOL-WORD SYMBOL-KIND SYMBOL-VALUE SYMBOL-ARITY SYMBOL-FRAME SYMBOL-SLOT
  SYMBOL-SIZE)

(enum 200 LONGEST-NAME)

(let next-byte line offset  ; the byte that comes next, its line, and the bytes before it there
     token value token-line token-column
     indents                ; the open columns, the innermost first
     indentation            ; that of the line whose first token is still to come, or -1
     brackets symbols spelling data)

(def fail (message) ()
  (error-number token-line)
  (error-byte ':')
  (error-number token-column)
  (error-string ": error: the small compiler ")
  (error-string message)
  (error-byte '\n')
  (exit-with 1))

(def intern (text hash) (entry symbol)
  (if (set entry (table-entry symbols text hash))
    (vec entry TABLE-ENTRY-VALUE)
    (do (set symbol (new SYMBOL-SIZE))
        (set entry (table-add-entry symbols (setv symbol SYMBOL-TEXT (string-copy text)) hash))
        (setv entry TABLE-ENTRY-VALUE symbol))))

(def symbol-for (text) () (intern text (string-hash text)))

(def reserve (text word) (symbol)
  (set symbol (symbol-for text))
  (setv symbol SYMBOL-WORD word))

(def start-scanner () ()
  (set symbols (make-table))
  (set spelling (new (+ LONGEST-NAME 1)))
  (set data (make-buffer))
  (set indents (list-prepend 0 0))
  (reserve "to" K-TO)       (reserve "if" K-IF)       (reserve "else" K-ELSE)
  (reserve "while" K-WHILE) (reserve "case" K-CASE)   (reserve "break" K-BREAK)
  (reserve "enum" K-ENUM)   (reserve "array" K-ARRAY) (reserve "syscall" K-SYSCALL)
  (reserve "for" K-FOR)
  (set indentation -1)
  (set next-byte '\n'))

(defm step () ()
  (increment offset)
  (set next-byte (sys 3)))

(def advance () (byte)
  (set byte next-byte)
  (step)
  byte)

(def skip-line () ()
  (while (and (!= next-byte '\n') (!= next-byte END-OF-INPUT)) (set next-byte (sys 3))))

(def skip-blanks () ()
  (while (if (> next-byte ' ') (= next-byte ',') (!= next-byte END-OF-INPUT))
    (do (if (= next-byte '\n') (do (increment line) (set offset -1) (set indentation 0)))
        (step))))

(defm digit? (byte) () (and (>= byte '0') (<= byte '9')))

(defm name-byte? (byte) ()
  (cond ((> byte '`') (<= byte 'z'))
        ((> byte '@') (or (<= byte 'Z') (= byte '_')))
        (else (digit? byte))))

(def scan-name () (byte length hash text)
  (set text spelling)
  (set byte next-byte)
  (while (and (name-byte? byte) (< length LONGEST-NAME))
    (do (setv text length byte)
        (increment length)
        (set hash (hash-step hash byte))
        (set byte (sys 3))))
  (setv text length 0)
  (set next-byte byte)
  (set offset (+ offset length))
  (set value (intern text hash))
  (cond ((not (vec value SYMBOL-WORD)) A-NAME)
        ((and (= (vec value SYMBOL-WORD) K-ELSE) (= byte ':')) (step) K-DEFAULT)
        (else (vec value SYMBOL-WORD))))

; Hex digits are capitals.
(def scan-digits (radix) ()
  (set value 0)
  (while (name-byte? next-byte)
    (set value (+ (* value radix) (if (digit? next-byte) (- (advance) '0') (- (advance) 55)))))
  A-NUMBER)

(def scan-quoted-byte () (byte)
  (cond ((< next-byte ' ') (fail "finds no closing quote"))
        ((!= (set byte (advance)) '\\') byte)
        ((= (set byte (advance)) 'n') '\n')
        ((= byte 't') '\t')
        (else byte)))

; The string goes into the data segment at once, four bytes a word.
(def scan-string () (word count)
  (set value (buffer-length data))
  (while (or (!= next-byte '"') (& count 3))
    (do (set word (+ (<< word 8) (if (= next-byte '"') 0 (scan-quoted-byte))))
        (if (not (& (increment count) 3)) (buffer-add data word))))
  (buffer-add data 0)
  (step)
  A-STRING)

(def scan-sign (byte) ()
  (if (if (= next-byte '=')
        (or (= byte '!') (and (>= byte '<') (<= byte '>')))
        (and (= next-byte byte) (or (= byte '<') (= byte '>'))))
    (+ (<< byte 8) (advance))
    byte))

; The scanner has one byte of look-ahead, so it has stepped over a slash before it knows a comment.
(let has-slash)

(def skip-to-token () ()
  (skip-blanks)
  (set token-line line)
  (set token-column (+ offset 1))
  (if (= next-byte '/')
    (do (step)
        (if (= next-byte '/') (do (skip-line) (skip-to-token)) (set has-slash 1)))))

(def scan-token () (byte)
  (cond (has-slash (set has-slash 0) '/')
        ((digit? next-byte) (scan-digits 10))
        ((name-byte? next-byte) (scan-name))
        ((= (set byte (advance)) END-OF-INPUT) AN-END)
        ((= byte '"') (scan-string))
        ((= byte '#') (scan-digits 16))
        ((= byte '\'') (set value (scan-quoted-byte)) (step) A-NUMBER)
        ((or (= byte '(') (= byte '[')) (increment brackets) byte)
        ((or (= byte ')') (= byte ']')) (decrement brackets) byte)
        (else (scan-sign byte))))

; The opcode of the operator `sign`, or 0. N-code lacks three, which give their opposite's, negated.
(def opcode-of (sign) ()
  (cond ((< sign '%') 0)
        ((= sign '+') N-ADD)  ((= sign '-') N-SUB)  ((= sign '*') N-MUL)  ((= sign '/') N-DIV)
        ((= sign '%') N-MOD)  ((= sign '&') N-BAND) ((= sign '|') N-BOR)  ((= sign '^') N-BXOR)
        ((= sign '<') N-LT)   ((= sign '>') N-GT)
        ((< sign 256) 0)
        ((= sign 0x3C3C) N-SHL) ((= sign 0x3E3E) N-SHR) ((= sign 0x3D3D) N-EQ)
        ((= sign 0x213D) (- 0 N-EQ))
        ((= sign 0x3C3D) (- 0 N-GT))
        (else (- 0 N-LT))))

(def lex () ()
  (if (< indentation 0)
    (do (skip-to-token)
        (if (= indentation 0)
          (set indentation (if (or brackets (opcode-of token)) -1 (- token-column 1))))))
  (set token
    (cond ((or (< indentation 0) (= indentation (list-first indents)))
           (set indentation -1)
           (scan-token))
          ((> indentation (list-first indents)) (set indents (list-prepend indentation indents)) '{')
          (else (set indents (list-rest indents)) '}'))))
