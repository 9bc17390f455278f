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
