; Execute: follows the steps until the guest exits or faults. The commonest kinds are tried first.

(defm fetch-field (frame step field into) ()
  (set into (vec step field))
  (set into (fetch frame into)))

; Make the frame for a call, whose arguments are already in place.
(defm enter (frame step function count) ()
  (set frame (+ frame (vec step STEP-OTHER)))
  (if (< frame STACK-LIMIT) (fault "stack is full"))
  (setv frame 0 step)
  (set current-frame frame)
  (set count (vec function FUNCTION-LOCALS))
  (while count
    (do (setv frame (- 0 count) 0)
        (decrement count))))

; Go back to the caller's frame, and to its call, which knows what to do with the value.
(defm leave (frame step) ()
  (set step (frame-call frame))
  (set frame (- frame (vec step STEP-OTHER)))
  (set current-frame frame))

(defm choose (step condition) ()
  (if condition (vec step STEP-NEXT) (vec step STEP-OTHER)))

(def execute (step frame) (kind left right value place)
  (while 1
    (do (set kind (vec step STEP-KIND))
        (fetch-field frame step STEP-LEFT left)
        (fetch-field frame step STEP-RIGHT right)
        (set step
          (cond ((< kind IF-EQUAL)
                 (set value
                   (cond ((= kind MOVE) left)
                         ((= kind N-LDX) (load-word (+ left right)))
                         ((= kind N-ADD) (+ left right))
                         ((= kind RETURN) (leave frame step) left)
                         ((= kind N-STX) (store-word (+ left right)
                                                     (fetch-field frame step STEP-OTHER place)))
                         (else (operate kind left right))))
                 (set place (vec step STEP-TO))
                 (deliver frame place value)
                 (vec step STEP-NEXT))
                ((= kind IF-EQUAL) (choose step (= left right)))
                ((= kind IF-LESS) (choose step (< left right)))
                ((= kind IF-GREATER) (choose step (> left right)))
                (else (enter frame step right left)
                      (vec right FUNCTION-ENTRY)))))))

(def operate (op left right) ()
  (cond ((= op N-SUB) (- left right))
        ((= op N-BAND) (& left right))
        ((= op N-SYS) (system-call right left))
        ((= op N-SHR) (>> left right))
        ((= op N-MUL) (* left right))
        ((= op N-EQ) (= left right))
        ((= op N-LT) (< left right))
        ((= op N-GT) (> left right))
        ((= op N-SHL) (<< left right))
        ((= op N-BOR) (| left right))
        ((= op N-BXOR) (^ left right))
        ((= op N-NEW) (guest-new left))
        ((= right 0) (fault "division by zero"))
        ((= op N-DIV) (/ left right))
        (else (% left right))))
