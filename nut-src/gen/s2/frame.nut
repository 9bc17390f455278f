; Frame: decides where each variable lives, and makes a function's entry and exit.
;
; The busiest variables get registers from r1, and temporaries those that remain. The others are spilled:
;
;   arguments, link, saved registers, spilled variables <- sp, but for what a call has pushed

(enum 24 MOST-IN-REGISTERS)  ; variables; which leaves four for temporaries
(enum 4 WORTH-A-REGISTER)    ; from -O2: the uses that repay saving and restoring one

(let homes          ; for each variable: its register; minus its place among the spilled; or 0
     allocated      ; the registers that variables have
     spilled        ; the variables that have a place in the frame
     pushed         ; the words above the frame, for calls that are being prepared
     formal-uses)   ; the instructions whose displacement still lacks the frame's size

(def allocate-registers (function) (variable)
  (set homes (new (+ (vec function FUNCTION-VARIABLES) 1)))
  (set allocated (set spilled (set formal-uses 0)))
  (measure-busyness function)
  (while (set variable (busiest-variable function))
    (do (cond ((and (< allocated MOST-IN-REGISTERS)
                    (or (not (on? SLOTS)) (>= (vec busyness variable) WORTH-A-REGISTER)))
               (setv homes variable (increment allocated)))
              ((not (formal? variable)) (setv homes variable (- 0 (increment spilled)))))
        (setv busyness variable 0))))

; As `homes`, and for temporaries too. A formal with none stays where its caller put it.
(def home-of (variable) (register)
  (set register (+ allocated (- variable (vec this-function FUNCTION-VARIABLES))))
  (cond ((<= register allocated) (vec homes variable))
        ((<= register LAST-REGISTER) register)
        (else (- (- LAST-REGISTER register) spilled))))

; The register of the variable that `tree` reads, or 0.
(def register-of (tree) (home)
  (and (is? tree T-GET) (and (> (set home (home-of (tree-argument tree))) 0) home)))

; Load or store a variable that has no register.
(def put-frame-access (op register variable) (home)
  (set home (home-of variable))
  (if home
    (put-three op register SP (- (+ home 1) pushed))
    (set formal-uses
      (list-prepend (put-three op register SP (- (argument-offset variable) pushed)) formal-uses))))

; From the last argument.
(def argument-offset (formal) () (- (position-of formal) (vec this-function FUNCTION-ARITY)))

; Now that the body is known, put the entry after `start` and the exit at the end.
(def enclose-body (function start) (saved size rest last)
  (set saved (+ allocated (- (vec function FUNCTION-LOCALS) (vec function FUNCTION-VARIABLES))))
  (set size (+ (+ saved spilled) 1))
  (if (> saved LAST-REGISTER) (set saved LAST-REGISTER))
  (set origin (vec function FUNCTION-CELL))
  (inserting-after start rest last
    (do (put-immediate OP-ADD SP size)
        (move-saved S2-ST-DISPLACED saved size)
        (load-formals function size)))
  (move-saved S2-LD-DISPLACED saved size)
  (put-immediate OP-SUB SP (+ size (vec function FUNCTION-ARITY)))
  (put-two S2-JR LINK 0)
  (while formal-uses
    (do (set rest (list-first formal-uses))
        (setv rest CODE-ARGUMENT (- (code-argument rest) size))
        (set formal-uses (list-rest formal-uses)))))

(def move-saved (op saved size) (register)
  (put-three op LINK SP (- 1 size))
  (while (<= (increment register) saved)
    (put-three op register SP (- (+ register 1) size))))

(def load-formals (function size) (formal)
  (set formal (vec function FUNCTION-FRAME))
  (while (formal? formal)
    (do (if (home-of formal)
          (put-three S2-LD-DISPLACED (home-of formal) SP (- (argument-offset formal) size)))
        (decrement formal))))
