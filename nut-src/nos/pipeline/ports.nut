; The pipe between the compiler and the generator, in place of the ports of both.
; The fields of the N-object travel in blocks, a word each: a number, or the address of a name.
; untaken file: the bootstrap runs it, and holds its objects to the others

(enum 256 BLOCK-SIZE)

(let compiler-process generator-process
     filling-block spare-block filled  ; the compiler's
     reading-at reading-end)           ; the generator's

(def open-pipe () ()
  (set filling-block (new BLOCK-SIZE))
  (set spare-block (new BLOCK-SIZE)))

; Two blocks are enough: by the time the generator takes one, it has finished with the other.
(def send-block () (block)
  (send generator-process (set block filling-block))
  (set filling-block spare-block)
  (set spare-block block)
  (set filled 0))

(def send-field (field) ()
  (if (= filled BLOCK-SIZE) (send-block))
  (setv filling-block filled field)
  (increment filled))

(def receive-field () (field)
  (if (= reading-at reading-end)
    (set reading-end (+ (set reading-at (receive compiler-process)) BLOCK-SIZE)))
  (set field (vec reading-at 0))
  (increment reading-at)
  field)

; The compiler also prints each field, so that the N-object can be checked too.
(defm source-byte () () (sys 3))
(defm put-number (number separator) () (send-field (sys 1 number)) (sys 2 separator))
(defm put-name (name) () (print-string name) (sys 2 ' ') (send-field name))

(defm input-number () () (receive-field))
(defm input-name () () (receive-field))
