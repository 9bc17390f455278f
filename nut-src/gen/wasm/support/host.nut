; The host: the instructions and imports that Nut has no words for, and the support's buffers.
; The host counts addresses in bytes, and Nut in words.
; untaken file: it runs only inside modules, where nothing counts branches

(enum 0x1002D LOAD-BYTE)
(enum 0x1003A STORE-BYTE)
(enum 0x1003F MEMORY-SIZE MEMORY-GROW)
(enum 0x100AD WIDEN)       ; to 64 bits, for an import's argument
(enum 0x100FC FILL-BYTES)  ; address, byte, count

; The second byte is the index of a global or an import, as in layout.nut.
(enum 0x10023 GET-PLACE)
(enum 0x10124 SET-FAULTED)
(enum 0x10223 GET-HEAP-START)
(enum 0x10323 GET-NAMES)
(enum 0x10010 CALL-FD-WRITE)
(enum 0x10110 CALL-FD-READ)
(enum 0x10210 CALL-FD-FDSTAT-GET)
(enum 0x10310 CALL-FD-CLOSE)
(enum 0x10410 CALL-PATH-OPEN)
(enum 0x10510 CALL-PROC-EXIT)

(enum 0xC80000 PIECE-START PIECE-LENGTH RESULT)  ; what an import is given, and what it gives
(enum 0xC80008 DESCRIPTION)                      ; of a stream
(enum 0xC81000 INPUT-BUFFER)
(enum 0xC82000 OUTPUT-BUFFER)
(enum 0xC83000 NAME-BUFFER)
(enum 0xC84000 OPEN-FILES)
(enum 0x4000 BUFFER-BYTES)

(enum 6 TRY-AGAIN)
(enum 27 INTERRUPTED)

(defm bytes-at (address) () (<< address 2))

(def word-at (address) () (vec address 0))
(def set-word-at (address word) () (setv address 0 word))

; Read or write up to `length` bytes at the byte address `start`. Gives how many, or -1.
(def transfer (is-write descriptor start length) (error)
  (set-word-at PIECE-START start)
  (set-word-at PIECE-LENGTH length)
  (while (do (set error
               (if is-write
                 (sys CALL-FD-WRITE descriptor (bytes-at PIECE-START) 1 (bytes-at RESULT))
                 (sys CALL-FD-READ descriptor (bytes-at PIECE-START) 1 (bytes-at RESULT))))
             (or (= error TRY-AGAIN) (= error INTERRUPTED)))
    0)
  (if error -1 (word-at RESULT)))
