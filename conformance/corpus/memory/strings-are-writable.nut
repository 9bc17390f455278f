; A string lies in the data segment, so a change to it lasts.
(def word () () "cat")

(def main () (s)
  (set s (word))
  (setv s 0 'b')
  (set s (word))
  (sys 2 (vec s 0))
  (sys 2 (vec s 1)))
