; Allocation and pointers: builds search trees from pseudo-random keys, and adds up their heights.

(enum 0 KEY LEFT RIGHT NODE-SIZE)

(let seed)

(def random () ()
  (set seed (% (+ (* seed 4093) 12345) 524287)))

(def insert (node key) ()
  (cond ((= node 0) (set node (new NODE-SIZE)) (setv node KEY key))
        ((< key (vec node KEY)) (setv node LEFT (insert (vec node LEFT) key)))
        (else (setv node RIGHT (insert (vec node RIGHT) key))))
  node)

(def height (node) (left right)
  (if node
    (do (set left (height (vec node LEFT)))
        (set right (height (vec node RIGHT)))
        (+ (if (> left right) left right) 1))))

(def random-tree (size) (tree)
  (while size
    (do (set tree (insert tree (random)))
        (set size (- size 1))))
  tree)

(def main () (round total)
  (while (< round 520)
    (do (set total (+ total (height (random-tree 1000))))
        (set round (+ round 1))))
  (sys 1 total)
  (sys 2 '\n'))
