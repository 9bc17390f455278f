; Steps, places and frames: the form in which the evaluator runs its guest.
;
; The guest's calls never use the host's stack. Its frames lie in host memory that is never
; allocated, and grow down from STACK-TOP:
;
;   evaluator | pages and steps ... HEAP-END | temporaries ... STACK-LIMIT | frames ... STACK-TOP

(enum 0xBFFFFF STACK-TOP)
(enum 0x800000 STACK-LIMIT)
(enum 0x700000 HEAP-END)  ; leaves the last frame 256 words for each level that N-code may nest

; A step reads the places LEFT and RIGHT, leaves a value in the place TO, and goes on to NEXT.
; Its kind is an N-code opcode or one of those below. OTHER depends on the kind:
;
;   N-STX      the place of the word to store at LEFT + RIGHT
;   a branch   the step that follows if the comparison fails
;   CALL       the offset of the new frame; RIGHT holds the function
(enum 0 STEP-KIND STEP-TO STEP-LEFT STEP-RIGHT STEP-NEXT STEP-OTHER STEP-SIZE)
(enum 64 MOVE RETURN IF-EQUAL IF-LESS IF-GREATER CALL)

(enum 0 FUNCTION-ADDRESS FUNCTION-NAME FUNCTION-ENTRY FUNCTION-LOCALS FUNCTION-SIZE)

; A frame points at the CALL step that made it. Local v is v words below, then come temporaries.
(let current-frame)
(defm frame-call (frame) () (vec frame 0))

; A negative place is an offset from the frame. Any other is a host address, of a global or a
; constant. Address 0 reads as 0, so a field that is never set is harmless.
(enum 0 ZERO-PLACE)
(defm fetch (frame place) () (if (< place 0) (vec frame place) (vec place 0)))
(defm deliver (frame place word) () (if (< place 0) (setv frame place word) (setv place 0 word)))

; Fault unless the host's heap has `size` words left.
(def need-room (size) ()
  (if (> size (- HEAP-END (new 0))) (fault "heap is full")))

(def allocate (size) ()
  (need-room size)
  (new size))

(def constant-place (word) (place)
  (set place (allocate 1))
  (setv place 0 word)
  place)

(def blank-step (kind) (step)
  (set step (allocate STEP-SIZE))
  (setv step STEP-KIND kind)
  step)

(def make-step (kind to next) (step)
  (set step (blank-step kind))
  (setv step STEP-TO to)
  (setv step STEP-NEXT next)
  step)

(def make-branch (kind yes no) (step)
  (set step (blank-step kind))
  (setv step STEP-NEXT yes)
  (setv step STEP-OTHER no)
  step)

(def frame-function (frame) (call place)
  (set call (frame-call frame))
  (set place (vec call STEP-RIGHT))
  (vec place 0))

(def caller-frame (frame) (call)
  (set call (frame-call frame))
  (- frame (vec call STEP-OTHER)))
