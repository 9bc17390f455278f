; Each round settles one more level of loops, and a function that needs eight is left alone.
; flags: -O3 --no-pass inline
; code: -O3 shallow lacks sys 3 > put
; code: -O3 deep has sys 3 > put
(def shallow (i) (seen)
  (set seen (sys 3))
  (sys 1 seen)
  (set seen 7)
  (while (< (set i (+ i 1)) 11)
    (while (< (set i (+ i 1)) 11)
      (while (< (set i (+ i 1)) 11)
        (while (< (set i (+ i 1)) 11)
          (while (< (set i (+ i 1)) 11) (sys 1 seen)))))))
(def deep (i) (seen)
  (set seen (sys 3))
  (sys 1 seen)
  (set seen 7)
  (while (< (set i (+ i 1)) 11)
    (while (< (set i (+ i 1)) 11)
      (while (< (set i (+ i 1)) 11)
        (while (< (set i (+ i 1)) 11)
          (while (< (set i (+ i 1)) 11)
            (while (< (set i (+ i 1)) 11) (sys 1 seen))))))))
(def main () () (shallow 20) (deep 20))
