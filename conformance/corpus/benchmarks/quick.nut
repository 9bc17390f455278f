; Quicksort of 20 descending numbers, with the middle item as the pivot.
(enum 20 size)

(def descending (n) (items i)
  (set items (new n))
  (while (< i n)
    (do (setv items i (- n i))
        (set i (+ i 1))))
  items)

; Hoare's partition: afterwards nothing up to the returned place is larger
; than anything after it.
(def partition (items low high) (pivot held)
  (set pivot (vec items (>> (+ low high) 1)))
  (while (do (while (< (vec items low) pivot) (set low (+ low 1)))
             (while (> (vec items high) pivot) (set high (- high 1)))
             (< low high))
    (do (set held (vec items low))
        (setv items low (vec items high))
        (setv items high held)
        (set low (+ low 1))
        (set high (- high 1))))
  high)

(def sort (items low high) (middle)
  (if (< low high)
    (do (set middle (partition items low high))
        (sort items low middle)
        (sort items (+ middle 1) high))))

(def print-all (items n) (i)
  (while (< i n)
    (do (sys 1 (vec items i))
        (sys 2 '\n')
        (set i (+ i 1)))))

(def main () (items)
  (set items (descending size))
  (sort items 0 (- size 1))
  (print-all items size))
