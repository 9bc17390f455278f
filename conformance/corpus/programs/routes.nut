; Shortest routes from town 0, by Dijkstra's method with a leftist heap.
;
; Reads the number of towns and of roads, then `town town length` for each road.
; Prints each town's distance and route.
(enum 0 road-to road-length road-next road-size)
(enum 0 heap-distance heap-town heap-via heap-rank heap-left heap-right heap-size)
(let roads distances vias settled)

(def read-number () (byte n)
  (while (< (set byte (sys 3)) '0')
    (if (< byte 0) (sys 14 1)))
  (while (> byte ' ')
    (do (set n (+ (* n 10) (- byte '0')))
        (set byte (sys 3))))
  n)

(def add-road (from to length) (road)
  (set road (new road-size))
  (setv road road-to to)
  (setv road road-length length)
  (setv road road-next (vec roads from))
  (setv roads from road))

(def add-two-way-road (a b length) ()
  (add-road a b length)
  (add-road b a length))

(def rank (heap) () (if heap (vec heap heap-rank)))

; Give the heap these children, the one of lower rank on the right.
(def adopt (heap left right) ()
  (cond ((< (rank left) (rank right)) (adopt heap right left))
        (else (setv heap heap-left left)
              (setv heap heap-right right)
              (setv heap heap-rank (+ (rank right) 1))
              heap)))

(def merge (a b) ()
  (cond ((= a 0) b)
        ((= b 0) a)
        ((> (vec a heap-distance) (vec b heap-distance)) (merge b a))
        (else (adopt a (vec a heap-left) (merge (vec a heap-right) b)))))

(def offer (heap town via distance) (entry)
  (set entry (new heap-size))
  (setv entry heap-town town)
  (setv entry heap-via via)
  (setv entry heap-distance distance)
  (merge heap (adopt entry 0 0)))

; Record the town's route, and return the heap with its neighbours on offer.
(def settle (heap town via distance) (road)
  (setv settled town 1)
  (setv vias town via)
  (setv distances town distance)
  (set road (vec roads town))
  (while road
    (do (set heap (offer heap (vec road road-to) town (+ distance (vec road road-length))))
        (set road (vec road road-next))))
  heap)

(def search (heap) (nearest)
  (while (set nearest heap)
    (do (set heap (merge (vec nearest heap-left) (vec nearest heap-right)))
        (if (= (vec settled (vec nearest heap-town)) 0)
          (set heap (settle heap (vec nearest heap-town) (vec nearest heap-via)
                            (vec nearest heap-distance)))))))

(def print-route (town) ()
  (if town (print-route (vec vias town)))
  (sys 2 ' ')
  (sys 1 town))

(def report (town) ()
  (cond ((vec settled town)
         (sys 1 (vec distances town))
         (sys 2 ':')
         (print-route town))
        (else (sys 2 '-')))
  (sys 2 '\n'))

(def main () (towns count town)
  (set towns (read-number))
  (set roads (new towns))
  (set distances (new towns))
  (set vias (new towns))
  (set settled (new towns))
  (set count (read-number))
  (while count
    (do (add-two-way-road (read-number) (read-number) (read-number))
        (set count (- count 1))))
  (search (offer 0 0 0 0))
  (while (< town towns)
    (do (report town)
        (set town (+ town 1)))))
