; Comparisons stay right where a difference or a neighbour would wrap.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(let largest smallest)

(def main () ()
  (set largest 0x7FFFFFFF)
  (set smallest 0x80000000)
  (show (< largest (+ largest 1)))
  (show (if (< (- smallest 1) 0) 1 0))
  (show (if (> largest 0x7FFFFFFF) 1 0))
  (show (if (< smallest 0x80000000) 1 0))
  (show (if (< smallest largest) 1 0)))
