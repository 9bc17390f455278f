; Faults: written to standard error as the other machines write them, and then status 3.

(enum 8 BACKTRACE-LINES)

(def begin-fault (text) ()
  (error-string "fault: ")
  (error-string text))

(def end-headline () ()
  (error-string " in ")
  (write-function current-frame))

(def guest-frame? (frame) () (!= frame STACK-TOP))

; The name of the frame's function, and the end of the line.
(def write-function (frame) (function)
  (cond ((not (guest-frame? frame)) (error-byte '?'))
        ((do (set function (frame-function frame)) (vec function FUNCTION-NAME))
         (error-string (vec function FUNCTION-NAME)))
        (else (error-string "fun@")
              (error-number (vec function FUNCTION-ADDRESS))))
  (error-byte '\n'))

(def write-backtrace () (frame depth)
  (set frame current-frame)
  (while (guest-frame? frame)
    (do (if (< depth BACKTRACE-LINES)
          (do (error-string (if depth "  called from " "  in "))
              (write-function frame)))
        (increment depth)
        (set frame (caller-frame frame))))
  (if (> depth BACKTRACE-LINES)
    (do (error-string "  and ")
        (error-number (- depth BACKTRACE-LINES))
        (error-string " more\n")))
  (exit-with FAULT-STATUS))
