; Buffers: arrays that grow at the end.

(enum 0 BUFFER-WORDS BUFFER-LENGTH BUFFER-CAPACITY BUFFER-SIZE)

(def make-buffer () () (new BUFFER-SIZE))

; The words lie side by side at this address, until the buffer next grows.
(def buffer-words (buffer) () (vec buffer BUFFER-WORDS))
(def buffer-length (buffer) () (vec buffer BUFFER-LENGTH))
(def buffer-truncate (buffer length) () (setv buffer BUFFER-LENGTH length))

(def buffer-get (buffer index) (words)
  (set words (vec buffer BUFFER-WORDS))
  (vec words index))

(def buffer-set (buffer index word) (words)
  (set words (vec buffer BUFFER-WORDS))
  (setv words index word))

(def buffer-grow (buffer) (capacity)
  (set capacity (+ (* (vec buffer BUFFER-CAPACITY) 2) 16))
  (setv buffer BUFFER-CAPACITY capacity)
  (setv buffer BUFFER-WORDS
    (copy-words (new capacity) (buffer-words buffer) (buffer-length buffer))))

(def buffer-add (buffer word) (words length)
  (set length (vec buffer BUFFER-LENGTH))
  (if (= length (vec buffer BUFFER-CAPACITY)) (buffer-grow buffer))
  (setv buffer BUFFER-LENGTH (+ length 1))
  (set words (vec buffer BUFFER-WORDS))
  (setv words length word))

; Remove the last word, and give it.
(def buffer-pop (buffer) ()
  (buffer-get buffer (buffer-truncate buffer (- (buffer-length buffer) 1))))
