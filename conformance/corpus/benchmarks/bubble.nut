; Bubble sort of 20 descending numbers.
(enum 20 size)

(def descending (n) (items i)
  (set items (new n))
  (while (< i n)
    (do (setv items i (- n i))
        (set i (+ i 1))))
  items)

; Carry the largest of items 0 to last up to the last place.
(def bubble-up (items last) (i left right)
  (while (< i last)
    (do (set left (vec items i))
        (set right (vec items (+ i 1)))
        (if (> left right)
          (do (setv items i right)
              (setv items (+ i 1) left)))
        (set i (+ i 1)))))

(def sort (items n) ()
  (while (> n 1)
    (do (set n (- n 1))
        (bubble-up items n))))

(def print-all (items n) (i)
  (while (< i n)
    (do (sys 1 (vec items i))
        (sys 2 '\n')
        (set i (+ i 1)))))

(def main () (items)
  (set items (descending size))
  (sort items size)
  (print-all items size))
