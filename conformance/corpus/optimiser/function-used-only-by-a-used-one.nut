; Dropping unused functions keeps those reached through others, and the data of all.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def unused () () (unused-too "abc"))
(def unused-too (s) () (unused))
(let global)
(def deep (n) () (if n (+ 2 (deep (- n 1))) global))
(def middle (n) () (if n (+ (deep n) (middle (- n 1)))))

(def main () (s)
  (set global 1)
  (set s "z")
  (show (middle 2))
  (show (vec s -5)))
