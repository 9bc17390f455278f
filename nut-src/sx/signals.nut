; Signals: the control lines of Sx, and the microword that holds them.
; Signals that exclude each other share a field, which is 0 if none is given.
; untaken file: the corpus has few microprograms; the check of nutsx damages them

(enum 0
  WORD-X WORD-Y WORD-ALU WORD-A WORD-D WORD-MEMORY WORD-B WORD-J
  WORD-LOADS      ; a bit for each register
  WORD-BRANCH
  WORD-TRAP
  WORD-TARGET     ; the word that comes next, unless a branch is not taken
  WORD-FOLLOWING  ; the word below it in the text
  WORD-LINE
  WORD-SIZE)

(enum 1 X-TS X-FP X-SP X-NX)
(enum 1 Y-FF Y-ARG Y-A1 Y-A2)
(enum 1 ALU-ADD ALU-SUB ALU-INC ALU-DEC ALU-Z ALU-EQ ALU-NE ALU-P1 ALU-P2 ALU-OP)
(enum 1 A-PC A-TBUS)
(enum 1 D-TS D-FP)
(enum 1 M-READ M-WRITE)
(enum 1 B-TBUS B-DBUS B-PC)
(enum 1 J-PC1 J-PCARG J-TBUS)
(enum 1 LTS LPC) (enum 4 LSP) (enum 8 LIR) (enum 16 LFF) (enum 32 LNX) (enum 64 LFP)
(enum 1 IF-TRUE IF-FALSE DECODE PAST-THE-END)

(enum 0 SIGNAL-NAME SIGNAL-FIELD SIGNAL-VALUE SIGNAL-DECLARED SIGNAL-SIZE)

(let signals)  ; by name

; Each field's names are in the order of its constants.
(def define-signals () ()
  (set signals (make-table))
  (define-field WORD-X "x.ts x.fp x.sp x.nx")
  (define-field WORD-Y "y.ff y.arg y.a1 y.a2")
  (define-field WORD-ALU "alu.add alu.sub alu.inc alu.dec alu.z alu.eq alu.ne alu.p1 alu.p2 alu.op")
  (define-field WORD-A "a.pc a.tbus")
  (define-field WORD-D "d.ts d.fp")
  (define-field WORD-MEMORY "mR mW")
  (define-field WORD-B "b.tbus b.dbus b.pc")
  (define-field WORD-J "j.pc1 j.pcarg j.tbus")
  (define-field WORD-LOADS "lts lpc lsp lir lff lnx lfp")
  (define-field WORD-BRANCH "ifT ifF decode")
  (define-field WORD-TRAP "trap"))

(def define-field (field names) (value signal)
  (set value 1)
  (while (vec names 0)
    (do (set signal (new SIGNAL-SIZE))
        (setv signal SIGNAL-NAME names)
        (setv signal SIGNAL-FIELD field)
        (setv signal SIGNAL-VALUE value)
        (set names (split-name names))
        (table-put signals (vec signal SIGNAL-NAME) signal)
        (set value (+ value (if (= field WORD-LOADS) value 1))))))

; End the first of `names` where it stands, and give the rest.
(def split-name (names) ()
  (while (> (vec names 0) ' ') (increment names))
  (if (vec names 0) (do (setv names 0 0) (increment names)))
  names)

(def drives-dbus? (signal) ()
  (or (= (vec signal SIGNAL-FIELD) WORD-D)
      (and (= (vec signal SIGNAL-FIELD) WORD-MEMORY) (= (vec signal SIGNAL-VALUE) M-READ))))

; What two signals of one word would both do, or 0 if they can act together.
(def clash (a b) (field)
  (set field (vec a SIGNAL-FIELD))
  (cond ((= a b) 0)
        ((and (drives-dbus? a) (drives-dbus? b)) "drive dbus")
        ((!= field (vec b SIGNAL-FIELD)) 0)
        ((= field WORD-X) "drive p1")
        ((= field WORD-Y) "drive p2")
        ((= field WORD-ALU) "drive tbus")
        ((= field WORD-A) "drive abus")
        ((= field WORD-MEMORY) "use memory")
        ((= field WORD-B) "drive bus")
        ((= field WORD-J) "drive pcin")
        ((= field WORD-BRANCH) "choose the next word")))
