; flags: --nos
; sweep: 0
; Five philosophers eat three meals each. Taking the lower-numbered fork first rules out deadlock,
; and no two neighbours ever eat at once.

(enum 5 SEATS)

(let forks eating meals clashes finished)

(def eat (seat) ()
  (setv eating seat 1)
  (yield)
  (if (or (vec eating (% (+ seat 1) SEATS)) (vec eating (% (+ seat 4) SEATS))) (increment clashes))
  (setv meals seat (+ (vec meals seat) 1))
  (setv eating seat 0))

(def philosopher (seat first second) ()
  (while (< (vec meals seat) 3)
    (do (wait (vec forks first))
        (wait (vec forks second))
        (eat seat)
        (signal (vec forks second))
        (signal (vec forks first))))
  (signal finished))

(def waiter () (seat)
  (while (<= (increment seat) SEATS) (wait finished))
  (set seat 0)
  (while (< seat SEATS)
    (do (print-number (vec meals seat))
        (print-space)
        (increment seat)))
  (print-string "\nclashes ")
  (print-number clashes)
  (print-newline))

(def main () (seat)
  (set forks (new SEATS))
  (set eating (new SEATS))
  (set meals (new SEATS))
  (set finished (initsem 0))
  (while (< seat SEATS)
    (do (setv forks seat (initsem 1))
        (if (= seat 4) (run (philosopher seat 0 seat)) (run (philosopher seat seat (+ seat 1))))
        (increment seat)))
  (run (waiter))
  (bootnos))
