; Nothing is above the highest number, though one more than it is the lowest.
; flags: -O1
(def above (a) () (while (> a 2147483647) (sys 14 9)) (sys 1 a))
(def main () () (above 5))
