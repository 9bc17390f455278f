; Faults: names the function that holds the module's place.
; untaken file: it runs only inside modules, where nothing counts branches

(enum 1 STACK-IS-FULL)

; For a host that has had to stop the program: 1 says that its stack is full, and 2 that its steps
; are used up.
(def stop (reason) ()
  (fault (if (= reason STACK-IS-FULL) "stack is full" "step limit reached")))

(def begin-fault (text) ()
  (flush)
  (sys SET-FAULTED 1)
  (error-string "fault: ")
  (error-string text))

(def last-cell (entry) ()
  (+ (sys LOAD-BYTE entry)
     (+ (<< (sys LOAD-BYTE (+ entry 1)) 8) (<< (sys LOAD-BYTE (+ entry 2)) 16))))

(def end-headline () (entry name)
  (error-string " in ")
  (set entry (sys GET-NAMES))
  (while (< (last-cell entry) (sys GET-PLACE))
    (do (set entry (+ entry 3))
        (while (sys LOAD-BYTE entry) (increment entry))
        (increment entry)))
  (if (not (sys LOAD-BYTE (set name (+ entry 3))))
    (do (error-string "fun@")
        (error-number (last-cell entry))))
  (while (sys LOAD-BYTE name)
    (do (error-byte (sys LOAD-BYTE name))
        (increment name)))
  (error-byte '\n'))

; A module cannot see who called it.
(def write-backtrace () () (leave FAULT-STATUS))
