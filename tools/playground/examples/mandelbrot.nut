; The Mandelbrot set. Nut has only integers, so ONE stands for 1.0.

(enum 4096 ONE)
(enum 26 ROUNDS)

(defm times (a b) () (/ (* a b) ONE))

; How many rounds of z = z*z + c keep z near 0.
(def rounds (cx cy) (x y next count)
  (while (and (< count ROUNDS) (< (+ (times x x) (times y y)) (* 4 ONE)))
    (do (set next (+ (- (times x x) (times y y)) cx))
        (set y (+ (* 2 (times x y)) cy))
        (set x next)
        (increment count)))
  count)

(def main () (shades row column count)
  (set shades "   ..,,::;;--==++**xx%%##@@")
  (while (< row 13)
    (do (set column 0)
        (while (< column 60)
          (do (set count (rounds (* (- column 45) 190) (* (- row 6) 640)))
              (print-byte (vec shades count))
              (increment column)))
        (print-newline)
        (increment row))))
