; flags: --nos
; sweep: 0
; Two producers and two consumers share three slots. Every item arrives once, and each producer's
; items leave the buffer in the order in which they went in.

(enum 3 SLOTS)
(enum 8 ITEMS)

(let slots in out spaces items lock taken taken-count)

(def put-item (item) ()
  (wait spaces)
  (wait lock)
  (setv slots in item)
  (set in (% (+ in 1) SLOTS))
  (signal lock)
  (signal items))

(def take-item () ()
  (wait items)
  (wait lock)
  (setv taken taken-count (vec slots out))
  (increment taken-count)
  (set out (% (+ out 1) SLOTS))
  (signal lock)
  (signal spaces))

(def producer (base) (count)
  (while (<= (increment count) ITEMS) (put-item (+ base count))))

(def consumer () (count)
  (while (<= (increment count) ITEMS) (take-item)))

(def show-items (hundreds) (index)
  (while (< index taken-count)
    (do (if (= (/ (vec taken index) 100) hundreds)
          (do (print-number (vec taken index))
              (print-space)))
        (increment index)))
  (print-newline))

(def reporter (first second) ()
  (join first)
  (join second)
  (show-items 0)
  (show-items 1))

(def main () ()
  (set slots (new SLOTS))
  (set taken (new (* 2 ITEMS)))
  (set spaces (initsem SLOTS))
  (set items (initsem 0))
  (set lock (initsem 1))
  (run (producer 0))
  (run (producer 100))
  (run (reporter (run (consumer)) (run (consumer))))
  (bootnos))
