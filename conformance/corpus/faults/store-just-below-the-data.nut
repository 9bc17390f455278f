; The first word of the data may be written, and the word before it may not.
(def main () (s)
  (set s "a")
  (setv s 0 'b')
  (sys 2 (vec s 0))
  (setv s -1 0))
