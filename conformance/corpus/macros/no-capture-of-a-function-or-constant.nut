; Nor does a caller's local capture a function or a constant in the body.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(enum 3 factor)

(def scale (n) () (* n 10))
(defm scaled (n) () (scale (* n factor)))

(def main () (scale factor)
  (set scale 2)
  (set factor 5)
  (show (scaled (+ scale factor))))
