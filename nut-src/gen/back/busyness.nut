; How busy each variable is, for a machine that has only a few fast places to keep them.

(enum 8 LOOP-FACTOR)      ; a use in a loop counts this many times
(enum 512 MOST-FACTOR)

(let busyness)

(def measure-busyness (function) ()
  (set busyness (new (+ (vec function FUNCTION-VARIABLES) 1)))
  (count-busyness (vec function FUNCTION-BODY) 1))

(def count-busyness (tree factor) (child)
  (cond ((or (is? tree T-GET) (is? tree T-PUT))
         (setv busyness (tree-argument tree) (+ (vec busyness (tree-argument tree)) factor)))
        ((and (is? tree T-WHILE) (< factor MOST-FACTOR)) (set factor (* factor LOOP-FACTOR))))
  (for-children child tree (count-busyness child factor)))

; Or 0 when all have been dealt with, which a back end shows by making their busyness 0.
(def busiest-variable (function) (variable busiest)
  (while (<= (increment variable) (vec function FUNCTION-VARIABLES))
    (if (> (vec busyness variable) (vec busyness busiest)) (set busiest variable)))
  busiest)
