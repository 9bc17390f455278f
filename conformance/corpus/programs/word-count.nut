; A word counter: each word with its count, in order, then the lines, words and bytes.
(enum -1 end-of-input)
(enum 0 node-word node-count node-left node-right node-size)
(let next lines words bytes)

(def advance () ()
  (set next (sys 3))
  (if (> next end-of-input) (set bytes (+ bytes 1)))
  (if (= next '\n') (set lines (+ lines 1))))

; The byte as a lower-case letter, or 0 if it is not a letter.
(def letter (byte) ()
  (set byte (| byte 0x20))
  (cond ((< byte 'a') 0)
        ((> byte 'z') 0)
        (else byte)))

; Blocks from `new` are contiguous, so the word grows a cell at a time.
(def read-word () (word last)
  (set word (new 1))
  (set last word)
  (while (letter next)
    (do (setv last 0 (letter next))
        (set last (new 1))
        (advance)))
  word)

; Negative, zero or positive as s sorts before, with or after t.
(def compare (s t) ()
  (cond ((- (vec s 0) (vec t 0)) (- (vec s 0) (vec t 0)))
        ((vec s 0) (compare (+ s 1) (+ t 1)))
        (else 0)))

(def make-node (word) (node)
  (set node (new node-size))
  (setv node node-word word)
  node)

; Count the word in the search tree, and return the tree.
(def tally (node word) (order side)
  (if (= node 0) (set node (make-node word)))
  (set order (compare word (vec node node-word)))
  (set side (if (< order 0) node-left node-right))
  (if order
    (setv node side (tally (vec node side) word))
    (setv node node-count (+ (vec node node-count) 1)))
  node)

(def print-entry (count word) ()
  (sys 1 count)
  (sys 2 ' ')
  (while (vec word 0)
    (do (sys 2 (vec word 0))
        (set word (+ word 1))))
  (sys 2 '\n'))

(def print-tree (node) ()
  (if node
    (do (print-tree (vec node node-left))
        (print-entry (vec node node-count) (vec node node-word))
        (print-tree (vec node node-right)))))

(def main () (tree)
  (advance)
  (while (> next end-of-input)
    (cond ((letter next)
           (set words (+ words 1))
           (set tree (tally tree (read-word))))
          (else (advance))))
  (print-tree tree)
  (print-entry lines "lines")
  (print-entry words "words")
  (print-entry bytes "bytes"))
