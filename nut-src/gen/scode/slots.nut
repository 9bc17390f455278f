; The pass `slots`: the busiest variables become locals 1 to 4, which Sx2 keeps in registers, and
; unused ones get no local at all. The code stays right for Sx, so one object serves both.

(enum 4 CACHED-LOCALS)
(enum 32 WORTH-MOVING)    ; a formal this busy repays being copied into a cached local

(def give-slots-by-use (function) (variable room)
  (measure-busyness function)
  (if (not (recursive? function)) (set room (- MOST-VARIABLES (vec function FUNCTION-VARIABLES))))
  (while (set variable (busiest-variable function))
    (do (if (or (not (formal? variable)) (and (worth-moving? variable) (>= (decrement room) 0)))
          (give-slot variable))
        (setv busyness variable 0))))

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
