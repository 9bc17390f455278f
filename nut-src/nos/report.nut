; Failures. Each is told on standard error, and ends the run with status 3.
; A program may redefine the library's functions, so the kernel writes with its own.

(enum 3 NOS:FAILED)

(def nos:say (text) ()
  (while (vec text 0)
    (do (sys 15 (vec text 0))
        (increment text))))

; The digits come from the negative of the number, since -2147483648 has no positive.
(def nos:say-number (number) ()
  (if (< number 0) (nos:say "-") (set number (- 0 number)))
  (if (< number -9) (nos:say-number (/ number -10)))
  (sys 15 (- '0' (% number 10))))

(def nos:say-process (process) ()
  (cond ((= process nos:main) (nos:say "main"))
        (else (nos:say "process ")
              (nos:say-number (vec process NOS:NUMBER))
              (nos:say " (")
              (nos:say (vec process NOS:NAME))
              (nos:say ")"))))

(def nos:end-report (text) ()
  (nos:say text)
  (nos:say "\n")
  (sys 14 NOS:FAILED))

(def nos:begin-call-report (process call) ()
  (nos:say "nos: ")
  (nos:say-process process)
  (nos:say " calls `")
  (nos:say call)
  (nos:say "`"))

(def nos:fail-argument (call argument expected) ()
  (nos:begin-call-report activep call)
  (nos:say " with ")
  (nos:say-number argument)
  (nos:say ", which is not ")
  (nos:end-report expected))

(def nos:fail-ended (process call handle) ()
  (nos:begin-call-report process call)
  (nos:say " with process ")
  (nos:say-number handle)
  (nos:end-report ", which has ended"))

(def nos:fail-in-main (call) ()
  (nos:say "nos: main cannot block in `")
  (nos:say call)
  (nos:end-report "`, since processes start only when it ends; make this call in a process"))

(def nos:fail-unbooted () ()
  (nos:end-report "nos: main made processes, but ended without calling (bootnos)"))

(def nos:fail-memory () ()
  (nos:begin-call-report activep "run")
  (nos:end-report ", but the heap has no room for another stack; see `set-stack-size`"))

(def nos:fail-deadlock () (slot process)
  (nos:say "nos: deadlock")
  (while nos:alive
    (do (set process (vec nos:table slot))
        (while process
          (do (nos:say "\n  ")
              (nos:say-process process)
              (nos:say-wait (vec process NOS:WAITS-IN))
              (decrement nos:alive)
              (set process (vec process NOS:OLDER))))
        (increment slot)))
  (nos:end-report ""))

; Where a queue lies in its owner tells what it is for.
(def nos:say-wait (queue) (owner offset)
  (set owner (vec queue NOS:OWNER))
  (set offset (- queue owner))
  (cond ((= queue nos:listeners) (nos:say " waits to receive from any process"))
        ((= offset 0) (nos:say " waits for semaphore ")
                      (nos:say-number (vec owner NOS:ORDINAL)))
        (else (nos:say (cond ((= offset NOS:SENDERS) " waits to send to ")
                             ((= offset NOS:RECEIVERS) " waits to receive from ")
                             (else " waits to join ")))
              (nos:say-process owner))))
