; The pass `slots`: the busiest variables become locals 1 to 4, which Sx2 keeps in registers, and
; unused ones get no local at all. The code stays right for Sx, so one object serves both.

(enum 4 CACHED-LOCALS)
(enum 8 LOOP-FACTOR)      ; a use in a loop counts this many times
(enum 512 MOST-FACTOR)
(enum 32 WORTH-MOVING)    ; a formal this busy repays being copied into a cached local

(let busyness)

(def give-slots-by-use (function) (variable room)
  (set busyness (new (+ (vec function FUNCTION-VARIABLES) 1)))
  (count-busyness (vec function FUNCTION-BODY) 1)
  (set room (- MOST-VARIABLES (vec function FUNCTION-VARIABLES)))
  (while (set variable (busiest-variable function))
    (do (if (or (not (formal? variable)) (and (worth-moving? variable) (>= (decrement room) 0)))
          (give-slot variable))
        (setv busyness variable 0))))

(def count-busyness (tree factor) (child)
  (cond ((or (is? tree T-GET) (is? tree T-PUT))
         (setv busyness (tree-argument tree) (+ (vec busyness (tree-argument tree)) factor)))
        ((and (is? tree T-WHILE) (< factor MOST-FACTOR)) (set factor (* factor LOOP-FACTOR))))
  (for-children child tree (count-busyness child factor)))

; Or 0 when all have been dealt with.
(def busiest-variable (function) (variable busiest)
  (while (<= (increment variable) (vec function FUNCTION-VARIABLES))
    (if (> (vec busyness variable) (vec busyness busiest)) (set busiest variable)))
  busiest)

; Is there a cached local for it, and would it miss the cache if it stayed behind the other variables?
(def worth-moving? (formal) (variable position)
  (set position (home-of formal))
  (while (<= (increment variable) (vec this-function FUNCTION-VARIABLES))
    (if (and (vec busyness variable) (not (formal? variable))) (increment position)))
  (and (>= (vec busyness formal) WORTH-MOVING)
       (and (< slot-count CACHED-LOCALS) (> position CACHED-LOCALS))))

(def move-busy-formals (function) (formal)
  (set formal (last-local function))
  (while (formal? (increment formal))
    (if (!= (slot formal) (home-of formal))
      (do (put-code S-GET (home-of formal))
          (put-code S-PUT (slot formal))))))
