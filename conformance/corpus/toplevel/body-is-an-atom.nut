; A body may be a number, a variable, a constant or a string alone.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(let global)
(enum 4 four)

(def number () () 1)
(def formal (a) () a)
(def local () (a) a)
(def get-global () () global)
(def constant () () four)
(def string () () "A")

(def main () (s)
  (set global 3)
  (set s (string))
  (show (number))
  (show (formal 2))
  (show (local))
  (show (get-global))
  (show (constant))
  (show (vec s 0)))
