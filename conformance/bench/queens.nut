; Backtracking, with branches that are hard to predict: counts the ways to place 11 queens, thrice.

(enum 11 SIZE)

(let columns rising falling)

(def free? (row column) ()
  (cond ((vec columns column) 0)
        ((vec rising (+ row column)) 0)
        (else (= (vec falling (+ (- row column) SIZE)) 0))))

(def mark (row column taken) ()
  (setv columns column taken)
  (setv rising (+ row column) taken)
  (setv falling (+ (- row column) SIZE) taken))

(def solutions (row) (count column)
  (if (= row SIZE)
    1
    (do (while (< column SIZE)
          (do (if (free? row column)
                (do (mark row column 1)
                    (set count (+ count (solutions (+ row 1))))
                    (mark row column 0)))
              (set column (+ column 1))))
        count)))

(def main () (round)
  (set columns (new SIZE))
  (set rising (new (* 2 SIZE)))
  (set falling (new (* 2 SIZE)))
  (while (< round 3)
    (do (sys 1 (solutions 0))
        (sys 2 '\n')
        (set round (+ round 1)))))
