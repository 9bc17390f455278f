; All 24 permutations of 4 items, in ascending order.
(enum 4 size)
(let chosen taken)

(def print-chosen () (i)
  (while (< i size)
    (do (sys 1 (vec chosen i))
        (set i (+ i 1))))
  (sys 2 '\n'))

; Fill this place with each free item in turn, then the places after it.
(def permute (place) (item)
  (if (= place size)
    (print-chosen)
    (while (< item size)
      (do (set item (+ item 1))
          (if (= (vec taken item) 0)
            (do (setv taken item 1)
                (setv chosen place item)
                (permute (+ place 1))
                (setv taken item 0)))))))

(def main () ()
  (set chosen (new size))
  (set taken (new (+ size 1)))
  (permute 0))
