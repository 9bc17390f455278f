; A pattern matcher: each `/pattern` line sets the pattern; other lines print if it matches.
;
; `.` is any byte, `*` repeats the item before it, and `^` and `$` are the line's ends.
(enum 255 longest-line)

(defm and (a b) () (if a b 0))
(defm or (a b) () (if a 1 b))
(defm first (s) () (vec s 0))
(defm second (s) () (vec s 1))

(def starts-with? (item text) ()
  (and (first text) (or (= item '.') (= item (first text)))))

(def match-repeat? (item pattern text) ()
  (or (match-here? pattern text)
      (and (starts-with? item text) (match-repeat? item pattern (+ text 1)))))

(def match-here? (pattern text) ()
  (cond ((= (first pattern) 0) 1)
        ((= (second pattern) '*') (match-repeat? (first pattern) (+ pattern 2) text))
        ((and (= (first pattern) '$') (= (second pattern) 0)) (= (first text) 0))
        (else (and (starts-with? (first pattern) text)
                   (match-here? (+ pattern 1) (+ text 1))))))

(def match? (pattern text) ()
  (if (= (first pattern) '^')
    (match-here? (+ pattern 1) text)
    (match-repeat? '.' pattern text)))

; The next line, cut short if it is too long, or 0 at the end of the input.
(def read-line () (line length byte)
  (set line (new (+ longest-line 1)))
  (while (and (> (set byte (sys 3)) -1) (- byte '\n'))
    (if (< length longest-line)
      (do (setv line length byte)
          (set length (+ length 1)))))
  (if (or length (= byte '\n')) line))

(def print-line (s) ()
  (while (first s)
    (do (sys 2 (first s))
        (set s (+ s 1))))
  (sys 2 '\n'))

(def main () (pattern line)
  (set pattern "")
  (while (set line (read-line))
    (cond ((= (first line) '/') (set pattern (+ line 1)))
          ((match? pattern line) (print-line line)))))
