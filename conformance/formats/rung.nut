; A rung of the ladder: the compiler's whole source, frozen by `promote`. Do not edit it.

; Logic and comparison. These are macros, so `and` and `or` stop as soon as they know.

(defm and (a b) () (if a b 0))
(defm or (a b) () (if a 1 b))
(defm not (a) () (if a 0 1))

(defm != (a b) () (if (= a b) 0 1))
(defm <= (a b) () (if (> a b) 0 1))
(defm >= (a b) () (if (< a b) 0 1))

(defm increment (variable) () (set variable (+ variable 1)))
(defm decrement (variable) () (set variable (- variable 1)))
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
; Strings: a byte a word, ended by 0.

; If p and q point at equal non-zero words, step both and give 1; otherwise give 0.
; At -O3 the generator knows this shape, and makes it one instruction.
(defm seqi (p q) ()
  (if (if (= (vec p 0) (vec q 0)) (vec p 0) 0)
    (do (set p (+ p 1)) (set q (+ q 1)) 1)
    0))

(def string= (a b) ()
  (while (seqi a b) 0)
  (= (vec a 0) (vec b 0)))

(def string-length (string) (length)
  (while (vec string length) (increment length))
  length)

; The hash of a string is this step over its bytes, starting from 0.
(defm hash-step (hash byte) () (+ (* hash 613) byte))

(def string-hash (string) (hash)
  (while (vec string 0)
    (do (set hash (hash-step hash (vec string 0)))
        (increment string)))
  hash)

; Copy `count` words, and give `to`.
(def copy-words (to from count) (index)
  (while (< index count)
    (do (setv to index (vec from index))
        (increment index)))
  to)

(def string-copy (string) (size)
  (set size (+ (string-length string) 1))
  (copy-words (new size) string size))
; Linked lists. The empty list is 0.

(enum 0 LIST-FIRST LIST-REST LIST-SIZE)

(def list-prepend (item list) (pair)
  (set pair (new LIST-SIZE))
  (setv pair LIST-FIRST item)
  (setv pair LIST-REST list)
  pair)

(def list-first (list) () (vec list LIST-FIRST))
(def list-rest (list) () (vec list LIST-REST))

(def list-length (list) (length)
  (while list
    (do (increment length)
        (set list (list-rest list))))
  length)

; A new list, in the opposite order.
(def list-reverse (list) (reversed)
  (while list
    (do (set reversed (list-prepend (list-first list) reversed))
        (set list (list-rest list))))
  reversed)
; Buffers: arrays that grow at the end.

(enum 0 BUFFER-WORDS BUFFER-LENGTH BUFFER-CAPACITY BUFFER-SIZE)

(def make-buffer () () (new BUFFER-SIZE))

; The words lie side by side at this address, until the buffer next grows.
(def buffer-words (buffer) () (vec buffer BUFFER-WORDS))
(def buffer-length (buffer) () (vec buffer BUFFER-LENGTH))
(def buffer-truncate (buffer length) () (setv buffer BUFFER-LENGTH length))

(def buffer-get (buffer index) (words)
  (set words (vec buffer BUFFER-WORDS))
  (vec words index))

(def buffer-set (buffer index word) (words)
  (set words (vec buffer BUFFER-WORDS))
  (setv words index word))

(def buffer-grow (buffer) (capacity)
  (set capacity (+ (* (vec buffer BUFFER-CAPACITY) 2) 16))
  (setv buffer BUFFER-CAPACITY capacity)
  (setv buffer BUFFER-WORDS
    (copy-words (new capacity) (buffer-words buffer) (buffer-length buffer))))

(def buffer-add (buffer word) (words length)
  (set length (vec buffer BUFFER-LENGTH))
  (if (= length (vec buffer BUFFER-CAPACITY)) (buffer-grow buffer))
  (setv buffer BUFFER-LENGTH (+ length 1))
  (set words (vec buffer BUFFER-WORDS))
  (setv words length word))

; Remove the last word, and give it.
(def buffer-pop (buffer) ()
  (buffer-get buffer (buffer-truncate buffer (- (buffer-length buffer) 1))))
; Hash tables from strings to words. A table doubles when it is full, so look-ups stay quick.

(enum 0 TABLE-BUCKETS TABLE-MASK TABLE-COUNT TABLE-SIZE)
(enum 0 TABLE-ENTRY-NEXT TABLE-ENTRY-HASH TABLE-ENTRY-KEY TABLE-ENTRY-VALUE TABLE-ENTRY-SIZE)

(def make-table () (table)
  (set table (new TABLE-SIZE))
  (table-resize table 64)
  table)

(def table-count (table) () (vec table TABLE-COUNT))

; The high bits of the hash are mixed in, since the low ones depend on few bits of the key.
(def table-index (table hash) () (& (+ (>> hash 15) hash) (vec table TABLE-MASK)))

; The entry for `key`, whose hash is known; or 0.
(def table-entry (table key hash) (buckets entry)
  (set buckets (vec table TABLE-BUCKETS))
  (set entry (vec buckets (table-index table hash)))
  (while (and entry
              (not (and (= (vec entry TABLE-ENTRY-HASH) hash)
                        (string= (vec entry TABLE-ENTRY-KEY) key))))
    (set entry (vec entry TABLE-ENTRY-NEXT)))
  entry)

; The value for `key`, or 0.
(def table-get (table key) (entry)
  (set entry (table-entry table key (string-hash key)))
  (and entry (vec entry TABLE-ENTRY-VALUE)))

; The table keeps `key` itself, not a copy.
(def table-put (table key value) (hash entry)
  (set hash (string-hash key))
  (set entry (table-entry table key hash))
  (if (not entry) (set entry (table-add-entry table key hash)))
  (setv entry TABLE-ENTRY-VALUE value))

(def table-add-entry (table key hash) (entry)
  (if (> (table-count table) (vec table TABLE-MASK))
    (table-resize table (* (table-count table) 2)))
  (setv table TABLE-COUNT (+ (table-count table) 1))
  (set entry (new TABLE-ENTRY-SIZE))
  (setv entry TABLE-ENTRY-HASH hash)
  (setv entry TABLE-ENTRY-KEY key)
  (table-link table entry))

(def table-link (table entry) (buckets index)
  (set buckets (vec table TABLE-BUCKETS))
  (set index (table-index table (vec entry TABLE-ENTRY-HASH)))
  (setv entry TABLE-ENTRY-NEXT (vec buckets index))
  (setv buckets index entry))

; `size` is a power of two. A table that grows has as many entries as old buckets.
(def table-resize (table size) (old index entry following)
  (set old (vec table TABLE-BUCKETS))
  (setv table TABLE-BUCKETS (new size))
  (setv table TABLE-MASK (- size 1))
  (while (< index (table-count table))
    (do (set entry (vec old index))
        (while entry
          (do (set following (vec entry TABLE-ENTRY-NEXT))
              (table-link table entry)
              (set entry following)))
        (increment index))))
; N-code: its opcodes, and the heads of its cells. A test holds these to the seed's table.

(enum 1 N-IF N-WHILE N-DO)
(enum 5 N-NEW N-ADD N-SUB N-MUL N-DIV N-EQ N-LT N-GT N-CALL N-GET N-PUT N-LIT N-LDX N-STX)
(enum 19 N-FUN N-SYS)
(enum 25 N-LD N-ST N-LDY N-STY)
(enum 32 N-STR N-BAND N-SHR N-SHL N-BOR N-BXOR N-MOD)

(enum 0xFFFFFF MAX-ARGUMENT)

; The types of the rows in a symbol table.
(enum 3 FUNCTION-ROW)
(enum 8 GLOBAL-ROW)

; A head is the address of a list, or an atom: bit 31, a 7-bit opcode and a 24-bit argument.
(defm make-atom (op argument) () (+ (<< (+ op 128) 24) argument))
(defm atom? (head) () (< head 0))
(defm atom-op (head) () (& (>> head 24) 127))
(defm atom-argument (head) () (& head MAX-ARGUMENT))

; The argument of `fun`.
(defm make-header (arity frame) () (+ (<< arity 8) frame))
(defm header-arity (header) () (>> header 8))
(defm header-frame (header) () (& header 255))
; The system calls, as sets with a bit for each number. A test holds these to the seed's table.

(enum 0x0300C406 POPPING-CALLS)  ; 1 2 10 14 15 24 25 take an argument, which is also their value
(enum 0x04800208 PUSHING-CALLS)  ; 3 9 23 26 give a result
(enum 0x08703800 PLAIN-CALLS)    ; 11 12 13 20 21 22 27 do neither

(def call-in? (calls number) () (and (< number 32) (& (>> calls number) 1)))

(def pops? (number) () (call-in? POPPING-CALLS number))
(def pushes? (number) () (call-in? PUSHING-CALLS number))
(def known-call? (number) () (call-in? (| POPPING-CALLS (| PUSHING-CALLS PLAIN-CALLS)) number))
; How the compiler reaches the world: source from standard input, the object to standard output.
; A program that embeds the compiler replaces this file and main.nut.

(defm source-byte () () (sys 3))

; A field of the object, and the blank or newline after it.
(defm put-number (number separator) () (sys 1 number) (sys 2 separator))
(defm put-name (name) () (print-string name) (sys 2 ' '))
; Errors and warnings, written to standard error as "line:column: error: message".
; An error ends the program with status 1. The seed gives the same lines.

(enum 240 MOST-LOCALS)
(enum 4000 MOST-NESTING)
(enum 1200000 MOST-NODES)
(enum 1000000 MOST-CELLS)
(enum 2000000 MOST-EXPANSION)
(enum 3000000 MOST-DATA)

; A node of the source tree. It is also how a place is passed around.
(enum 0 NODE-KIND NODE-VALUE NODE-NEXT NODE-LINE NODE-COLUMN NODE-SIZE)
(defm node-kind (node) () (vec node NODE-KIND))
(defm node-value (node) () (vec node NODE-VALUE))
(defm node-next (node) () (vec node NODE-NEXT))

(def begin-message (at severity) ()
  (error-number (vec at NODE-LINE))
  (error-byte ':')
  (error-number (vec at NODE-COLUMN))
  (error-string severity))

(def begin-error (at) () (begin-message at ": error: "))

(def end-error (text) ()
  (error-string text)
  (error-byte '\n')
  (exit-with 1))

(def error-quoted (name) ()
  (error-byte '`')
  (error-string name)
  (error-string "` "))

(def fail (at message) ()
  (begin-error at)
  (end-error message))

(def fail-limit (at limit what) ()
  (begin-error at)
  (error-string "more than ")
  (error-number limit)
  (error-byte ' ')
  (end-error what))

(defm check-limit (at count limit what) ()
  (if (> count limit) (fail-limit at limit what)))
; The symbol table: one entry for each name, with all that the name can mean.

(enum 0
  SYMBOL-TEXT
  SYMBOL-WORD          ; which word of the language it is, if any
  SYMBOL-OP            ; that word's operator
  SYMBOL-RESERVED
  SYMBOL-MEANING       ; what the program made of it
  SYMBOL-VALUE         ; its offset, constant, macro, or latest `fun` cell
  SYMBOL-DEFINED-IN    ; the number of the top-level form that did so
  SYMBOL-LOCAL         ; its number in the function being compiled, or 0
  SYMBOL-ARITY         ; that of its last `def`, or NO-ARITY
  SYMBOL-HEADER        ; the argument of its latest `fun`
  SYMBOL-DECLARATION   ; whether its latest `def` only declares it
  SYMBOL-SIZE)

(enum -1 NO-ARITY)

; What a name can mean. The words of the language start at IS-DEF.
(enum 0 IS-NOTHING IS-LOCAL IS-GLOBAL IS-CONSTANT IS-FUNCTION IS-MACRO
  IS-DEF IS-DEFM IS-LET IS-ENUM IS-SYS IS-COND IS-OPERATOR IS-ACCESS)

(let symbols else-symbol main-symbol)

; The symbol for `text`, which the scanner has hashed on the way.
(def intern (text hash) (entry)
  (if (set entry (table-entry symbols text hash))
    (vec entry TABLE-ENTRY-VALUE)
    (make-symbol (string-copy text) hash)))

(def make-symbol (text hash) (symbol entry)
  (set symbol (new SYMBOL-SIZE))
  (setv symbol SYMBOL-TEXT text)
  (setv symbol SYMBOL-ARITY NO-ARITY)
  (set entry (table-add-entry symbols text hash))
  (setv entry TABLE-ENTRY-VALUE symbol))

(def add-word (text word op) (symbol)
  (set symbol (make-symbol text (string-hash text)))
  (setv symbol SYMBOL-WORD word)
  (setv symbol SYMBOL-OP op)
  symbol)

(def reserve (text word op) (symbol)
  (set symbol (add-word text word op))
  (setv symbol SYMBOL-RESERVED 1))

(def start-symbols () ()
  (set symbols (make-table))
  (set else-symbol (add-word "else" IS-NOTHING 0))
  (set main-symbol (add-word "main" IS-NOTHING 0))
  (reserve "def" IS-DEF 0)
  (reserve "defm" IS-DEFM 0)
  (reserve "let" IS-LET 0)
  (reserve "enum" IS-ENUM 0)
  (reserve "sys" IS-SYS 0)
  (reserve "set" IS-ACCESS N-PUT)
  (reserve "vec" IS-ACCESS N-LDX)
  (reserve "setv" IS-ACCESS N-STX)
  (reserve "if" IS-OPERATOR N-IF)
  (reserve "while" IS-OPERATOR N-WHILE)
  (reserve "do" IS-OPERATOR N-DO)
  (reserve "new" IS-OPERATOR N-NEW)
  (reserve "+" IS-OPERATOR N-ADD)
  (reserve "-" IS-OPERATOR N-SUB)
  (reserve "*" IS-OPERATOR N-MUL)
  (reserve "/" IS-OPERATOR N-DIV)
  (reserve "=" IS-OPERATOR N-EQ)
  (reserve "<" IS-OPERATOR N-LT)
  (reserve ">" IS-OPERATOR N-GT)
  (reserve "&" IS-OPERATOR N-BAND)
  (reserve "<<" IS-OPERATOR N-SHL)
  (reserve ">>" IS-OPERATOR N-SHR)
  ; The book lacks these, so its programs may use the names for something else.
  (add-word "cond" IS-COND 0)
  (add-word "%" IS-OPERATOR N-MOD)
  (add-word "|" IS-OPERATOR N-BOR)
  (add-word "^" IS-OPERATOR N-BXOR))
; Scan: reads bytes with `source-byte`, and leaves the next token in the node `token`.

; A list's node starts as its "(" token.
(enum 0 A-NUMBER A-STRING A-NAME A-LIST A-CLOSE AN-END)

; Before the source, this byte asks for the places of the cells.
(enum 0 PLACES-REQUEST)

; The byte that comes next, and its place.
(let next-byte next-line next-column)
; The token being scanned, and its bytes.
(let token spelling)

(def start-scanner () ()
  (set spelling (make-buffer))
  (grow-spelling 0)
  (set next-line 1)
  (set next-column 1)
  (if (= (set next-byte (source-byte)) PLACES-REQUEST)
    (do (start-places)
        (set next-byte (source-byte)))))

; Step over the next byte, which is a character of its own within a line.
(defm step () ()
  (increment next-column)
  (set next-byte (source-byte)))

; The later bytes of a UTF-8 character take no column.
(defm continuation? (byte) () (= (& byte 0xC0) 0x80))

; Step over the next byte, whatever it is, and give it.
(def advance () (byte)
  (set byte next-byte)
  (cond ((= byte '\n') (increment next-line) (set next-column 0))
        ((continuation? byte) (decrement next-column)))
  (if (!= byte END-OF-INPUT) (step))
  byte)

(def skip-line () (byte)
  ; untaken: `nut` ends every file with a newline
  (while (and (!= byte '\n') (!= byte END-OF-INPUT))
    (set byte (source-byte)))
  (set next-byte byte))

; Skip to the first byte of the next token, and give it.
(def skip-blanks () (byte)
  (set byte next-byte)
  (while (if (> byte ' ') (= byte ';') (!= byte END-OF-INPUT))
    (do (cond ((= byte ' ') (step))
              ((= byte ';') (skip-line))
              (else (advance)))
        (set byte next-byte)))
  byte)

(def word-byte? (byte) ()
  (cond ((> byte ';') 1)
        ((> byte ')') (!= byte ';'))
        (else (and (> byte ' ') (and (< byte '(') (!= byte '"'))))))

(def make-token (kind value) (node)
  (set node token)
  (setv node NODE-VALUE value)
  (setv node NODE-KIND kind))

; token = "(" | ")" | string | character | number | name. It goes into `token`; this gives its kind.
(def scan-token () (byte node)
  (set byte (skip-blanks))
  (set node token)
  (setv node NODE-LINE next-line)
  (setv node NODE-COLUMN next-column)
  (cond ((> byte ')') (scan-word byte))
        ((= byte '(') (step) (setv node NODE-KIND A-LIST))
        ((= byte ')') (step) (setv node NODE-KIND A-CLOSE))
        ((= byte '"') (step) (scan-string))
        ((= byte '\'') (step) (scan-character))
        ((= byte END-OF-INPUT) (setv node NODE-KIND AN-END))
        (else (scan-word byte)))
  (node-kind node))

; string = '"' quoted-byte* '"'. Its value is its length, followed by its bytes.
(def scan-string () (byte size)
  (buffer-truncate spelling 0)
  (buffer-add spelling 0)
  (while (!= next-byte '"')
    (if (= (set byte (scan-quoted-byte)) END-OF-INPUT)
      (fail token "string is not closed")
      (buffer-add spelling byte)))
  (advance)
  (set size (buffer-length spelling))
  (buffer-set spelling 0 (- size 1))
  (make-token A-STRING (copy-words (new size) (buffer-words spelling) size)))

; character = "'" quoted-byte "'"
(def scan-character () ()
  (make-token A-NUMBER (scan-quoted-byte))
  (if (!= (advance) '\'')
    (fail token "a character is one byte between single quotes")))

; quoted-byte = "\" ("n" | "t" | "\" | '"' | "'") | any other byte
(def scan-quoted-byte () ()
  (if (= next-byte '\\') (scan-escape) (advance)))

(def scan-escape () (line column byte)
  (set line next-line)
  (set column next-column)
  (advance)
  (set byte (advance))
  (cond ((= byte 'n') '\n')
        ((= byte 't') '\t')
        ((or (= byte '\\') (or (= byte '"') (or (= byte '\'') (= byte END-OF-INPUT)))) byte)
        (else (setv token NODE-LINE line)
              (setv token NODE-COLUMN column)
              (fail token "unknown escape"))))

; A run of other bytes is a number if it can be, and otherwise a name.
(def scan-word (byte) (length hash text room)
  (set text (buffer-words spelling))
  (set room (- (vec spelling BUFFER-CAPACITY) 1))
  (while (word-byte? byte)
    (do (if (= length room)
          (do (set text (grow-spelling length))
              (set room (- (vec spelling BUFFER-CAPACITY) 1))))
        (if (and (>= byte 0x80) (continuation? byte)) (decrement next-column))
        (setv text length byte)
        (increment length)
        (set hash (hash-step hash byte))
        (set byte (source-byte))))
  (setv text length 0)
  (set next-byte byte)
  (set next-column (+ next-column length))
  (if (not (and (may-start-number? (vec text 0)) (scan-number text)))
    (make-token A-NAME (intern text hash))))

; Most of the source is words, so `scan-word` fills the buffer itself, and asks only for room.
(def grow-spelling (length) ()
  (buffer-truncate spelling length)
  (buffer-grow spelling))

(def may-start-number? (byte) () (and (<= byte '9') (or (>= byte '0') (= byte '-'))))

; The value of a digit in any radix up to 16, or 16 for another byte.
(def digit-value (byte) ()
  (cond ((and (>= byte '0') (<= byte '9')) (- byte '0'))
        ((and (>= byte 'a') (<= byte 'f')) (- byte (- 'a' 10)))
        ((and (>= byte 'A') (<= byte 'F')) (- byte (- 'A' 10)))
        (else 16)))

; number = "-"? (digit+ | "0x" hex-digit+). Says whether `text` is one.
(def scan-number (text) (negative)
  (set negative (= (vec text 0) '-'))
  (set text (+ text negative))
  (if (and (= (vec text 0) '0') (= (vec text 1) 'x'))
    (scan-digits (+ text 2) 16 negative)
    (scan-digits text 10 negative)))

; The magnitude is kept in two 16-bit halves, so that an overflow shows.
(def scan-digits (text radix negative) (index digit high low)
  (while (and (set digit (vec text index)) (< (set digit (digit-value digit)) radix))
    (do (set low (+ (* low radix) digit))
        (if (<= high 0xFFFF) (set high (+ (* high radix) (>> low 16))))
        (set low (& low 0xFFFF))
        (increment index)))
  (cond ((or (= index 0) (vec text index)) 0)
        ((> (if negative (+ (* high 2) (> low 0)) (+ high 1)) 0x10000)
         (fail token "number does not fit in 32 bits"))
        (else (set low (+ (<< high 16) low))
              (make-token A-NUMBER (if negative (- 0 low) low))
              1)))
; Read: takes tokens, and leaves the whole source as a tree of nodes.
; A list's value is its first item, and each item knows the next.

(let node-count)

; program = node*. Gives the first; `token` is then the end of the source.
(def read-program () ()
  (set token (new NODE-SIZE))
  (read-nodes 0 0))

; node = number | string | name | "(" node* ")". Reads up to the match of `open`.
; A token that joins the tree keeps its node, so the scanner then needs a new one.
(def read-nodes (open depth) (first last node)
  (while (< (scan-token) A-CLOSE)
    (do (set node token)
        (set token (new NODE-SIZE))
        ; untaken: such a source has megabytes; bootstrap/chain/tests/limits.rs makes one
        (check-limit node (increment node-count) MOST-NODES "names, numbers, strings and lists")
        (if (= (node-kind node) A-LIST)
          (do (check-limit node (+ depth 1) MOST-NESTING "levels of nesting")
              (setv node NODE-VALUE (read-nodes node (+ depth 1)))))
        (if last (setv last NODE-NEXT node) (set first node))
        (set last node)))
  (set node token)
  (if (= (node-kind node) AN-END)
    (if open (fail open "`(` is not closed"))
    (if (not open) (fail node "`)` closes nothing")))
  first)

; The first of a list's items. Anything else is taken as a list of one.
(def items (node) (only)
  (cond ((= (node-kind node) A-LIST) (node-value node))
        (else (set only (copy-words (new NODE-SIZE) node NODE-SIZE))
              (setv only NODE-NEXT 0)
              only)))

(def count-nodes (node) (count)
  (while node
    (do (increment count)
        (set node (node-next node))))
  count)

; Item number `index` of a list, counting from 0; or 0 if it has too few.
(def item (list index) (node)
  (set node (node-value list))
  (while (and node index)
    (do (set node (node-next node))
        (decrement index)))
  node)

(def fail-name (node complaint) (symbol)
  (set symbol (node-value node))
  (begin-error node)
  (error-quoted (vec symbol SYMBOL-TEXT))
  (end-error complaint))
; Places: on request, follows the object with where each cell came from, and with the names that the
; object does not hold. The request is a zero byte before the source. A new form needs nothing here.

; A form that is being translated: its node, the form around it, and the atoms that its operands
; have become, last to first, each with its own node.
(enum 0 PLACE-NODE PLACE-OUTER PLACE-ATOMS PLACE-SIZE)

(let this-place   ; the innermost such form, or 0 if no places are wanted
     cell-nodes   ; a node for each cell so far
     frames       ; for each `def`: its `fun` cell, its formals and its locals
     constants)   ; the symbols of `enum`

(def start-places () ()
  (enter-place 0)
  (set cell-nodes (make-buffer))
  (set frames (make-buffer))
  (set constants (make-buffer)))

(def enter-place (node) (inner)
  (set inner (new PLACE-SIZE))
  (setv inner PLACE-NODE node)
  (setv inner PLACE-OUTER this-place)
  (set this-place inner))

; The form has become `head`, which this gives back.
(def leave-place (head) (node)
  (set node (node-of head))
  (set this-place (vec this-place PLACE-OUTER))
  (if (atom? head)
    (setv this-place PLACE-ATOMS (list-prepend head (list-prepend node (vec this-place PLACE-ATOMS)))))
  head)

; A list lies where its operator does. An atom that is no operand was made by the form itself.
(def node-of (head) (atoms)
  (set atoms (vec this-place PLACE-ATOMS))
  (cond ((not (atom? head)) (buffer-get cell-nodes (- (>> head 1) 1)))
        ((= (list-first atoms) head)
         (setv this-place PLACE-ATOMS (list-rest (list-rest atoms)))
         (list-first (list-rest atoms)))
        (else (vec this-place PLACE-NODE))))

(def place-cells (heads) ()
  (while heads
    (do (buffer-add cell-nodes (node-of (list-first heads)))
        (set heads (list-rest heads)))))

(def leave-function (cell formals locals) ()
  (leave-place cell)
  (buffer-add frames cell)
  (buffer-add frames formals)
  (buffer-add frames locals))

; After an empty line: "line column" for each cell, "locals cell name..." for each function, and
; "constant name value" for each constant.
(def write-places () (index entry)
  (print-newline)
  (while (< index (buffer-length cell-nodes))
    (do (set entry (buffer-get cell-nodes index))
        (put-number (vec entry NODE-LINE) ' ')
        (put-number (vec entry NODE-COLUMN) '\n')
        (increment index)))
  (while (buffer-length frames)
    (write-frame (buffer-pop frames) (buffer-pop frames) (buffer-pop frames)))
  (while (buffer-length constants)
    (do (set entry (buffer-pop constants))
        (put-name "constant")
        (put-name (vec entry SYMBOL-TEXT))
        (put-number (vec entry SYMBOL-VALUE) '\n'))))

(def write-frame (locals formals cell) ()
  (put-name "locals")
  (put-number cell ' ')
  (write-names formals)
  (write-names locals)
  (print-newline))

(def write-names (name) (symbol)
  (while name
    (do (set symbol (node-value name))
        (put-name (vec symbol SYMBOL-TEXT))
        (set name (node-next name)))))
; Emit: lays out cells and data as they are made, and at the end writes the object.

(let lists      ; the heads of each list, last to first, which is the order of its cells
     last-cell
     pieces     ; the data segment: a string, or 0 for a global
     data-size
     exported   ; the functions and globals, in order of first definition
     this-form  ; the top-level form being compiled
     form-number)

(def start-output () ()
  (set lists (make-buffer))
  (set pieces (make-buffer))
  (set exported (make-buffer)))

; Give cells to `heads`, which stand last to first, so that every link points back.
; Gives the address of the list.
(def make-list (heads) ()
  (buffer-add lists heads)
  (if this-place (place-cells heads))
  (set last-cell (+ last-cell (* 2 (list-length heads))))
  (check-limit this-form (>> last-cell 1) MOST-CELLS "cells of N-code")
  last-cell)

(def make-binary (op left right) ()
  (make-list (list-prepend right (list-prepend left (list-prepend (make-atom op 0) 0)))))

(def piece-length (piece) () (and piece (vec piece 0)))

; Add a string's bytes and a 0 to the data segment, and give their offset. A global is just the 0.
(def add-data (piece) (offset)
  (set offset data-size)
  (buffer-add pieces piece)
  (set data-size (+ offset (+ (piece-length piece) 1)))
  (check-limit this-form data-size MOST-DATA "words of globals and strings")
  offset)

(def write-object () ()
  (put-number (vec main-symbol SYMBOL-VALUE) ' ')
  (put-number last-cell '\n')
  (write-cells)
  (write-data)
  (write-symbols)
  (if this-place (write-places)))

; A row is: address is-atom op argument link.
(def write-cells () (index heads address link)
  (while (< index (buffer-length lists))
    (do (set heads (buffer-get lists index))
        (set link 0)
        (while heads
          (do (put-number (set address (+ address 2)) ' ')
              (write-head (list-first heads))
              (put-number link '\n')
              (set link address)
              (set heads (list-rest heads))))
        (increment index))))

; Until now a call has held its function's symbol.
(def write-head (head) (op)
  (set op (atom-op head))
  (put-number (atom? head) ' ')
  (put-number op ' ')
  (set head (atom-argument head))
  (put-number (if (= op N-CALL) (vec head SYMBOL-VALUE) head) ' '))

; Eight words to a line.
(def write-data () (index piece step written)
  (put-number data-size '\n')
  (while (< index (buffer-length pieces))
    (do (set piece (buffer-get pieces index))
        (set step 0)
        (while (<= step (piece-length piece))
          (do (increment step)
              (increment written)
              (put-number (and (<= step (piece-length piece)) (vec piece step))
                          (if (and (& written 7) (< written data-size)) ' ' '\n'))))
        (increment index))))

; A row is: name type value arity frame.
(def write-symbols () (index symbol)
  (put-number (buffer-length exported) '\n')
  (while (< index (buffer-length exported))
    (do (set symbol (buffer-get exported index))
        (put-name (vec symbol SYMBOL-TEXT))
        (put-number (if (= (vec symbol SYMBOL-MEANING) IS-FUNCTION) FUNCTION-ROW GLOBAL-ROW) ' ')
        (put-number (vec symbol SYMBOL-VALUE) ' ')
        (put-number (header-arity (vec symbol SYMBOL-HEADER)) ' ')
        (put-number (header-frame (vec symbol SYMBOL-HEADER)) '\n')
        (increment index))))
; Macro expansion, and what a name means where it is written. No tree is copied: a macro's body is
; translated in a scope that knows the call. The scope of a function's own text is 0.

(enum 0 MACRO-FORMALS MACRO-BODY MACRO-DEFINED-IN MACRO-SIZE)
(enum 0 SCOPE-MACRO SCOPE-ARGUMENTS SCOPE-CALLER SCOPE-SITE SCOPE-SIZE)

(let nesting          ; how deep the translation is
     scopes           ; room for a scope at each level of nesting
     expansion-steps
     resolved-scope)  ; the scope of the node that `resolve` gave

(def start-expansion () ()
  (set scopes (new (* SCOPE-SIZE (+ MOST-NESTING 1)))))

; What a macro's body makes lies at the macro's call.
(defm enter-node (node scope) ()
  (if this-place (enter-place (if scope (vec scope SCOPE-SITE) node))))

(defm leave-node (head) () (if this-place (leave-place head) head))

(def count-expansion-step () ()
  (check-limit this-form (increment expansion-steps) MOST-EXPANSION "steps of macro expansion"))

; The argument that `node` stands for, or 0 if it is not one of the macro's formals.
(def argument-for (node scope) (macro formal argument)
  (set macro (vec scope SCOPE-MACRO))
  (set formal (vec macro MACRO-FORMALS))
  (set argument (vec scope SCOPE-ARGUMENTS))
  (while (and formal (!= (node-value formal) (node-value node)))
    (do (set formal (node-next formal))
        (set argument (node-next argument))))
  argument)

; Follow a macro's formal to the argument that it stands for.
(def resolve (node scope) ()
  (set resolved-scope scope)
  (if (and scope (= (node-kind node) A-NAME)) (resolve-name node scope) node))

(def resolve-name (name scope) (argument)
  (cond ((set argument (argument-for name scope))
         (count-expansion-step)
         (resolve argument (vec scope SCOPE-CALLER)))
        (else name)))

; What the program has made of a name. A macro's body sees no locals.
(def meaning (symbol scope) ()
  (if (and (vec symbol SYMBOL-LOCAL) (not scope))
    IS-LOCAL
    (vec symbol SYMBOL-MEANING)))

; Had the program given the name a meaning at the place where it is written?
(def taken? (symbol scope) (macro)
  (and (meaning symbol scope)
       (or (not scope)
           (do (set macro (vec scope SCOPE-MACRO))
               (<= (vec symbol SYMBOL-DEFINED-IN) (vec macro MACRO-DEFINED-IN))))))

; What a name means at the head of a list.
(def head-meaning (symbol scope) (found)
  (cond ((and (vec symbol SYMBOL-WORD) (not (taken? symbol scope))) (vec symbol SYMBOL-WORD))
        ((set found (meaning symbol scope)) found)
        ((!= (vec symbol SYMBOL-ARITY) NO-ARITY) IS-FUNCTION)
        (else IS-NOTHING)))

(def expand (head macro arguments caller) (outer scope)
  (count-expansion-step)
  (set outer caller)
  (while outer
    (do (count-expansion-step)
        (if (= (vec outer SCOPE-MACRO) macro)
          (fail-name head "is a macro and cannot use itself"))
        (set outer (vec outer SCOPE-CALLER))))
  (set scope (+ scopes (* nesting SCOPE-SIZE)))
  (setv scope SCOPE-MACRO macro)
  (setv scope SCOPE-ARGUMENTS arguments)
  (setv scope SCOPE-CALLER caller)
  (setv scope SCOPE-SITE (vec this-place PLACE-NODE))
  (translate-sequence (vec macro MACRO-BODY) scope (vec macro MACRO-BODY)))
; Translate: takes an expression's nodes, makes its cells, and gives its head.

(def go-deeper (at) ()
  (check-limit at (increment nesting) MOST-NESTING "levels of nesting"))

(def come-back (head) ()
  (decrement nesting)
  head)

(def constant? (node scope) ()
  (if (= (node-kind node) A-NAME)
    (= (meaning (node-value node) scope) IS-CONSTANT)
    (= (node-kind node) A-NUMBER)))

(def constant-value (node) (value)
  (set value (node-value node))
  (if (= (node-kind node) A-NAME) (vec value SYMBOL-VALUE) value))

; expression = constant | string | variable | form
(def translate-expression (node scope) (kind head)
  (set node (resolve node scope))
  (set scope resolved-scope)
  (set kind (node-kind node))
  (enter-node node scope)
  (set head (cond ((= kind A-LIST) (go-deeper node) (come-back (translate-form node scope)))
                  ((constant? node scope) (translate-constant (constant-value node)))
                  ((= kind A-NAME) (translate-variable node scope N-GET))
                  (else (make-atom N-STR (add-data (node-value node))))))
  (leave-node head))

(def make-literal (value) () (make-atom N-LIT value))

; An atom's argument has 24 bits, so a constant outside them is built from parts.
(def translate-constant (value) ()
  (cond ((= (>> value 24) 0) (make-literal value))
        ((and (< value 0) (>= value (- 0 MAX-ARGUMENT)))
         (make-binary N-SUB (make-literal 0) (make-literal (- 0 value))))
        (else (make-binary N-ADD
                (make-binary N-SHL (make-literal (& (>> value 16) 0xFFFF)) (make-literal 16))
                (make-literal (& value 0xFFFF))))))

(def op-for-global (op) ()
  (cond ((= op N-GET) N-LD)
        ((= op N-PUT) N-ST)
        ((= op N-LDX) N-LDY)
        (else N-STY)))

; variable = local | global. `op` is the operator for a local.
(def translate-variable (node scope op) (symbol found)
  (if (!= (node-kind node) A-NAME) (fail node "expected a variable"))
  (set symbol (node-value node))
  (set found (meaning symbol scope))
  (cond ((= found IS-LOCAL) (make-atom op (vec symbol SYMBOL-LOCAL)))
        ((= found IS-GLOBAL) (make-atom (op-for-global op) (vec symbol SYMBOL-VALUE)))
        ((or found (or (vec symbol SYMBOL-RESERVED) (!= (vec symbol SYMBOL-ARITY) NO-ARITY)))
         (fail-name node "is not a variable"))
        (else (fail-name node "is not defined"))))

; form = "(" (word | function | macro) expression* ")"
(def translate-form (form scope) (head operands symbol found)
  (if (not (set head (node-value form))) (fail form "`()` is not an expression"))
  (set operands (node-next head))
  (set head (resolve head scope))
  (if (!= (node-kind head) A-NAME)
    (fail head "a list must start with a function or an operator"))
  (set symbol (node-value head))
  (set found (head-meaning symbol resolved-scope))
  (cond ((= found IS-OPERATOR) (translate-operator form symbol operands scope))
        ((= found IS-ACCESS) (translate-access form symbol operands scope))
        ((= found IS-FUNCTION) (translate-call form symbol operands scope))
        ((= found IS-MACRO) (translate-macro form head operands scope))
        ((= found IS-SYS) (translate-system-call form operands scope))
        ((= found IS-COND) (translate-clauses operands scope))
        ((= found IS-NOTHING) (fail-name head "is not defined"))
        ((>= found IS-DEF) (fail-name head "goes only at the top level"))
        (else (fail-name head "is not a function"))))

(def check-count (form symbol operands least most) (count)
  (set count (count-nodes operands))
  (if (or (< count least) (> count most))
    (do (begin-error form)
        (error-quoted (vec symbol SYMBOL-TEXT))
        (end-count-error count least most))))

(def end-count-error (count least most) ()
  (error-string "takes ")
  (error-number least)
  (if (< least most)
    (do (error-string " or ") (error-number most)))
  (error-string (if (= most 1) " argument, not " " arguments, not "))
  (error-number count)
  (end-error ""))

(def translate-operation (operator operand scope) (heads)
  (set heads (list-prepend operator 0))
  (while operand
    (do (set heads (list-prepend (translate-expression operand scope) heads))
        (set operand (node-next operand))))
  (make-list heads))

(def translate-operator (form symbol operands scope) (op)
  (set op (vec symbol SYMBOL-OP))
  (cond ((= op N-IF) (check-count form symbol operands 2 3))
        ((= op N-NEW) (check-count form symbol operands 1 1))
        ((!= op N-DO) (check-count form symbol operands 2 2)))
  (translate-operation (make-atom op 0) operands scope))

; "(" ("set" | "vec" | "setv") variable expression+ ")"
(def translate-access (form symbol operands scope) (op count variable)
  (set op (vec symbol SYMBOL-OP))
  (set count (if (= op N-STX) 3 2))
  (check-count form symbol operands count count)
  (set variable (resolve operands scope))
  (translate-operation (translate-variable variable resolved-scope op) (node-next operands) scope))

; The last definition may be yet to come, so the symbol stands in for the address.
(def translate-call (form symbol operands scope) ()
  (check-count form symbol operands (vec symbol SYMBOL-ARITY) (vec symbol SYMBOL-ARITY))
  (translate-operation (make-atom N-CALL symbol) operands scope))

(def translate-macro (form head operands scope) (symbol macro arity)
  (set symbol (node-value head))
  (set macro (vec symbol SYMBOL-VALUE))
  (set arity (count-nodes (vec macro MACRO-FORMALS)))
  (check-count form symbol operands arity arity)
  (expand head macro operands scope))

; One expression as it is; any other number of them as a `do`.
(def translate-sequence (body scope at) ()
  (cond ((and body (not (node-next body))) (translate-expression body scope))
        (else (go-deeper at)
              (come-back (translate-operation (make-atom N-DO 0) body scope)))))

; "(" "sys" constant expression* ")". The number must also fit an S-code instruction.
(def translate-system-call (form operands scope) (number arity count)
  (set number (and operands (resolve operands scope)))
  (if (not (and number (and (constant? number resolved-scope)
                            (= (>> (set number (constant-value number)) 23) 0))))
    (fail form "`sys` needs the number of a system call"))
  (set arity (pops? number))
  (set count (count-nodes (node-next operands)))
  (if (and (known-call? number) (!= count arity))
    (do (begin-error form)
        (error-string "system call ")
        (error-number number)
        (error-byte ' ')
        (end-count-error count arity arity)))
  (translate-operation (make-atom N-SYS number) (node-next operands) scope))

(def else? (test scope) ()
  (and (= (node-kind test) A-NAME)
       (and (= (node-value test) else-symbol) (not (taken? else-symbol scope)))))

; clauses = ("(" expression expression* ")")* ("(" "else" expression* ")")?
(def translate-clauses (clause scope) (rest head)
  (cond ((not clause) (make-literal 0))
        (else (set rest (node-next clause))
              (set clause (resolve clause scope))
              (enter-node clause resolved-scope)
              (set head (translate-clause clause resolved-scope rest scope))
              (leave-node head))))

(def translate-clause (clause inner rest scope) (test body heads)
  (if (not (and (= (node-kind clause) A-LIST) (set test (node-value clause))))
    (fail clause "a clause of `cond` must be a list that starts with a test"))
  (set body (node-next test))
  (set test (resolve test inner))
  (cond ((else? test resolved-scope)
         (if rest (fail test "`else` must be the last clause"))
         (translate-sequence body inner clause))
        (else (set heads (list-prepend (make-atom N-IF 0) 0))
              (set heads (list-prepend (translate-expression test resolved-scope) heads))
              (set heads (list-prepend (translate-sequence body inner clause) heads))
              (if rest
                (do (go-deeper rest)
                    (set heads (list-prepend (come-back (translate-clauses rest scope)) heads))))
              (make-list heads))))
; Declare: takes the top-level forms, gives names their meanings, and leaves each function's cells.

(def compile () (forms)
  (start-symbols)
  (start-scanner)
  (start-expansion)
  (start-output)
  (set forms (read-program))
  (declare-program forms token)
  (write-object))

; program = (def | defm | let | enum)*
(def declare-program (forms end) (main-name)
  (set main-name (gather-arities forms))
  (set this-form forms)
  (while this-form
    (do (increment form-number)
        (declare-form this-form (keyword this-form))
        (set this-form (node-next this-form))))
  (cond ((not main-name) (fail end "there is no function `main`"))
        ((vec main-symbol SYMBOL-ARITY) (fail main-name "`main` takes no arguments"))))

; A call may come before its function, so the arities are gathered first.
; Gives the name in the last definition of `main`.
(def gather-arities (form) (name symbol main-name)
  (while form
    (do (if (and (= (keyword form) IS-DEF)
                 (and (item form 2) (do (set name (item form 1)) (= (node-kind name) A-NAME))))
          (do (set symbol (node-value name))
              (setv symbol SYMBOL-ARITY (count-nodes (items (node-next name))))
              (if (= symbol main-symbol) (set main-name name))))
        (set form (node-next form))))
  main-name)

(def keyword (form) (head symbol)
  (and (= (node-kind form) A-LIST)
       (and (set head (node-value form))
            (and (= (node-kind head) A-NAME)
                 (do (set symbol (node-value head)) (vec symbol SYMBOL-WORD))))))

(def declare-form (form word) ()
  (cond ((= word IS-DEF) (declare-function form))
        ((= word IS-DEFM) (declare-macro form))
        ((= word IS-LET) (declare-globals (item form 1)))
        ((= word IS-ENUM) (declare-constants form (item form 1)))
        (else (fail form "only `def`, `defm`, `let` and `enum` go at the top level"))))

; The symbol of a name that a program may define.
(def free-name (node) (symbol)
  (if (!= (node-kind node) A-NAME) (fail node "expected a name"))
  (set symbol (node-value node))
  (if (vec symbol SYMBOL-RESERVED) (fail-name node "is a reserved word"))
  symbol)

(def define (node as value) (symbol)
  (set symbol (free-name node))
  (if (vec symbol SYMBOL-MEANING) (fail-name node "is already defined"))
  (setv symbol SYMBOL-MEANING as)
  (setv symbol SYMBOL-VALUE value)
  (setv symbol SYMBOL-DEFINED-IN form-number)
  (if (or (= as IS-FUNCTION) (= as IS-GLOBAL)) (buffer-add exported symbol)))

; let = "(" "let" name* ")"
(def declare-globals (name) ()
  (while name
    (do (define name IS-GLOBAL (add-data 0))
        (set name (node-next name)))))

; enum = "(" "enum" constant name* ")"
(def declare-constants (form node) (value)
  (if (not (and node (constant? node 0))) (fail form "`enum` needs a number to start from"))
  (set value (constant-value node))
  (while (set node (node-next node))
    (do (define node IS-CONSTANT value)
        (if this-place (buffer-add constants (node-value node)))
        (increment value))))

; With exactly one item after the formals, that item is the body.
(def body-of (form) ()
  (cond ((item form 4) (item form 4))
        ((item form 3) (item form 3))
        (else (fail form "a definition needs a name, formals and a body"))))

(def formals-of (form) () (items (item form 2)))
(def locals-of (form) () (and (item form 4) (items (item form 3))))

; def = "(" "def" name names (expression | names expression+) ")"
(def declare-function (form) (body symbol formals locals header code)
  (set body (body-of form))
  (set symbol (name-function (item form 1)))
  (set formals (formals-of form))
  (set locals (locals-of form))
  (set header (make-header (count-nodes formals) (open-frame formals locals)))
  (if this-place (enter-place form))
  (set code (translate-sequence body 0 form))
  (close-frame formals)
  (close-frame locals)
  (if (atom? code) (set code (make-list (list-prepend code 0))))
  (setv symbol SYMBOL-VALUE (make-list (list-prepend code (list-prepend (make-atom N-FUN header) 0))))
  (if this-place (leave-function last-cell formals locals))
  (setv symbol SYMBOL-HEADER header)
  (setv symbol SYMBOL-DECLARATION (declaration? body)))

(def declaration? (body) ()
  (and (= (node-kind body) A-NUMBER) (and (= (node-value body) 0) (not (node-next body)))))

(def name-function (name) (symbol)
  (set symbol (free-name name))
  (cond ((!= (vec symbol SYMBOL-MEANING) IS-FUNCTION) (define name IS-FUNCTION 0))
        ((not (vec symbol SYMBOL-DECLARATION))
         (begin-message name ": warning: ")
         (error-quoted (vec symbol SYMBOL-TEXT))
         (error-string "is defined again; every call goes to the last\n")))
  symbol)

; defm = "(" "defm" name names (expression | "(" ")" expression+) ")"
(def declare-macro (form) (macro)
  (set macro (new MACRO-SIZE))
  (setv macro MACRO-BODY (body-of form))
  (setv macro MACRO-FORMALS (formals-of form))
  (setv macro MACRO-DEFINED-IN form-number)
  (define (item form 1) IS-MACRO macro)
  (if (locals-of form) (fail (locals-of form) "a macro cannot have locals"))
  (open-frame (vec macro MACRO-FORMALS) 0)
  (close-frame (vec macro MACRO-FORMALS)))

; Number the formals and locals, from their count down to 1. Gives the count.
(def open-frame (formals locals) (frame)
  (set frame (+ (count-nodes formals) (count-nodes locals)))
  (number-names locals frame (number-names formals frame 0)))

(def number-names (name frame done) (symbol)
  (while name
    (do (set symbol (free-name name))
        (if (vec symbol SYMBOL-LOCAL) (fail-name name "is already a formal or local"))
        (setv symbol SYMBOL-LOCAL (- frame done))
        (check-limit name (increment done) MOST-LOCALS "formals and locals")
        (set name (node-next name))))
  done)

(def close-frame (name) (symbol)
  (while name
    (do (set symbol (node-value name))
        (setv symbol SYMBOL-LOCAL 0)
        (set name (node-next name)))))
; The compiler as a program: reads Nut source, and writes its N-object.

(def main () () (compile))
