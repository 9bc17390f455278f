; The last main runs, and the strings of the replaced one stay in the data.
(def main () () "ab")
(def main () (s)
  (set s "c")
  (sys 2 (vec s -2)))
