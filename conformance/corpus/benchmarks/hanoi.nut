; The towers of Hanoi with 6 disks: each line is a disk, its peg and its new peg.
(def move (disk from to) ()
  (sys 1 disk)
  (sys 2 from)
  (sys 2 to)
  (sys 2 '\n'))

(def move-tower (disks from to spare) ()
  (if (= disks 1)
    (move 1 from to)
    (do (move-tower (- disks 1) from spare to)
        (move disks from to)
        (move-tower (- disks 1) spare to from))))

(def main () ()
  (move-tower 6 'A' 'C' 'B'))
