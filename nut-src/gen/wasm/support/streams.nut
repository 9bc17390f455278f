; Streams: buffered input and output, and leaving.
;
; Both outputs share one buffer, so they keep their order. It is written out when it is full, before
; the program waits for input, at its end, and after each line for standard error or a terminal.
; untaken file: it runs only inside modules, where nothing counts branches

(enum 0 STANDARD-INPUT STANDARD-OUTPUT STANDARD-ERROR)
(enum 2 CHARACTER-DEVICE)

(let input-next input-end  ; byte addresses
     waiting               ; how many bytes the output buffer holds
     waiting-for           ; and for which stream
     has-terminal)

(def start-streams () ()
  (set has-terminal (and (not (sys CALL-FD-FDSTAT-GET STANDARD-OUTPUT (bytes-at DESCRIPTION)))
                         (= (sys LOAD-BYTE (bytes-at DESCRIPTION)) CHARACTER-DEVICE))))

(def read-input () (next)
  (if (= (set next input-next) input-end)
    (refill)
    (do (set input-next (+ next 1))
        (sys LOAD-BYTE next))))

(def refill () (count)
  (flush)
  (set count (transfer 0 STANDARD-INPUT (bytes-at INPUT-BUFFER) BUFFER-BYTES))
  (cond ((< count 1) END-OF-INPUT)
        (else (set input-end (+ (set input-next (bytes-at INPUT-BUFFER)) count))
              (read-input))))

; When nobody is listening, the program ends.
(def flush () (done count)
  (while (< done waiting)
    (do (set count (transfer 1 waiting-for (+ (bytes-at OUTPUT-BUFFER) done) (- waiting done)))
        (if (< count 0) (sys CALL-PROC-EXIT 0))
        (set done (+ done count))))
  (set waiting 0))

(defm write-to (stream byte by-lines) ()
  (if (!= waiting-for stream) (do (flush) (set waiting-for stream)))
  (sys STORE-BYTE (+ (bytes-at OUTPUT-BUFFER) waiting) byte)
  (if (or (= (increment waiting) BUFFER-BYTES) (and (= byte '\n') by-lines)) (flush))
  byte)

(def write-byte (byte) () (write-to STANDARD-OUTPUT byte has-terminal))
(def write-error-byte (byte) () (write-to STANDARD-ERROR byte 1))

(def write-number (number) ()
  (if (< number 0) (write-byte '-'))
  (write-digits (if (< number 0) number (- 0 number)))
  number)

; The digits come from the negative of the number, since -2147483648 has no positive.
(def write-digits (negative) ()
  (if (< negative -9) (write-digits (/ negative 10)))
  (write-byte (- '0' (% negative 10))))

(def leave (status) ()
  (flush)
  (sys CALL-PROC-EXIT status))

(def halt () () (leave 0))
