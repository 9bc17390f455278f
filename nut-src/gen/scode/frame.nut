; Frame: takes a function's variables, and leaves the local that each is in the S-code.
; `call` leaves the arguments at the far end of the frame, so the formals have the highest numbers.

(let slots slot-count)

(def slot (variable) () (vec slots variable))

(def give-slot (variable) () (setv slots variable (increment slot-count)))

; Where the caller left this formal.
(def home-of (formal) () (+ slot-count (- formal (last-local this-function))))

(def lay-out-frame (function) (variable)
  (set slots (setv function FUNCTION-SLOTS (new (+ (vec function FUNCTION-VARIABLES) 1))))
  (set slot-count 0)
  (if (on? SLOTS)
    (give-slots-by-use function)
    (while (<= (increment variable) (vec function FUNCTION-VARIABLES))
      (if (not (formal? variable)) (give-slot variable))))
  (set variable (last-local function))
  (while (formal? (increment variable))
    (if (not (slot variable)) (setv slots variable (home-of variable))))
  (setv function FUNCTION-LOCALS (+ slot-count (vec function FUNCTION-ARITY))))
