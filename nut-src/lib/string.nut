; Strings: a byte a word, ended by 0.

; If p and q point at equal non-zero words, step both and give 1; otherwise give 0.
; At -O3 the generator knows this shape, and makes it one instruction.
(defm seqi (p q) ()
  (if (if (= (vec p 0) (vec q 0)) (vec p 0) 0)
    (do (set p (+ p 1)) (set q (+ q 1)) 1)
    0))

(def string= (a b) ()
  (while (seqi a b) 0)
  (= (vec a 0) (vec b 0)))

(def string-length (string) (length)
  (while (vec string length) (increment length))
  length)

; The hash of a string is this step over its bytes, starting from 0.
(defm hash-step (hash byte) () (+ (* hash 613) byte))

(def string-hash (string) (hash)
  (while (vec string 0)
    (do (set hash (hash-step hash (vec string 0)))
        (increment string)))
  hash)

; Copy `count` words, and give `to`.
(def copy-words (to from count) (index)
  (while (< index count)
    (do (setv to index (vec from index))
        (increment index)))
  to)

(def string-copy (string) (size)
  (set size (+ (string-length string) 1))
  (copy-words (new size) string size))
