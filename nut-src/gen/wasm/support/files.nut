; Files: system calls 25 and 26, on the first folder that the runtime has granted.
; A request is OPEN, the mode and the name; CLOSE or GET and a handle; or PUT, a handle and a byte.
; untaken file: it runs only inside modules, where nothing counts branches

(enum 1 OPEN CLOSE GET PUT)
(enum 0 READING WRITING UPDATING)
(enum -2 NOT-OPEN)
(enum 3 FIRST-HANDLE)
(enum 1024 HANDLE-LIMIT)
(enum 0 FILE-DESCRIPTOR FILE-RIGHTS FILE-SIZE)

; WASI's numbers.
(enum 3 GRANTED-FOLDER)
(enum 1 FOLLOW-LINKS)
(enum 9 CREATE-AFRESH)
(enum 2 MAY-READ)
(enum 64 MAY-WRITE)

(let request-kind request-subject request-length)  ; the words after those two are in NAME-BUFFER

(def add-to-request (word) ()
  (cond ((= request-length 0) (set request-kind word))
        ((= request-length 1) (set request-subject word))
        ((< request-length BUFFER-BYTES)
         (sys STORE-BYTE (+ (bytes-at NAME-BUFFER) (- request-length 2)) word)))
  (increment request-length)
  word)

(def file-of (handle) () (+ OPEN-FILES (* handle FILE-SIZE)))

; What may be done with `handle`: nothing, unless it is open.
(def rights-of (handle) ()
  (and (and (>= handle FIRST-HANDLE) (< handle HANDLE-LIMIT))
       (word-at (+ (file-of handle) FILE-RIGHTS))))

(def answer-request () (more rights file)
  (set more (- request-length 2))
  (set request-length 0)
  (set rights (rights-of request-subject))
  (set file (file-of request-subject))
  (cond ((and (= request-kind OPEN) (>= more 0)) (open-file request-subject more))
        ((and (and (= request-kind CLOSE) (= more 0)) rights)
         (sys CALL-FD-CLOSE (vec file FILE-DESCRIPTOR))
         (setv file FILE-RIGHTS 0))
        ((and (and (= request-kind GET) (= more 0)) (& rights MAY-READ))
         (if (move-byte 0 file) (sys LOAD-BYTE (bytes-at NAME-BUFFER)) END-OF-INPUT))
        ((and (and (= request-kind PUT) (= more 1)) (& rights MAY-WRITE))
         (- (move-byte 1 file) 1))
        (else NOT-OPEN)))

(def move-byte (is-write file) ()
  (= (transfer is-write (vec file FILE-DESCRIPTOR) (bytes-at NAME-BUFFER) 1) 1))

(def rights-for (mode) ()
  (cond ((= mode READING) MAY-READ)
        ((= mode WRITING) MAY-WRITE)
        ((= mode UPDATING) (| MAY-READ MAY-WRITE))))

; Gives the lowest free handle, or 0. The host may have something to say, so our output goes first.
(def open-file (mode length) (handle file)
  (flush)
  (set handle FIRST-HANDLE)
  (while (rights-of handle) (increment handle))
  (set file (file-of handle))
  (cond ((or (not (rights-for mode)) (or (= handle HANDLE-LIMIT) (> length (- BUFFER-BYTES 2)))) 0)
        ((sys CALL-PATH-OPEN GRANTED-FOLDER FOLLOW-LINKS (bytes-at NAME-BUFFER) length
              (and (= mode WRITING) CREATE-AFRESH) (sys WIDEN (rights-for mode)) (sys WIDEN 0) 0
              (bytes-at (+ file FILE-DESCRIPTOR)))
         0)
        (else (setv file FILE-RIGHTS (rights-for mode))
              handle)))
