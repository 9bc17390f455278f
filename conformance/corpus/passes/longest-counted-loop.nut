; A loop of 4,000 nodes, apart from its step, may be counted. Hoisting looks as far again.
; only: nvm sxcode
; flags: -O2 --no-pass prune
; code: sxcode -O2 longest has efor
; code: sxcode -O2 too-long lacks efor
; code: sxcode -O2 half has muli 7 > put
(defm three (e) () e e e)
(defm ten (e) () e e e e e e e e e e)
(defm nodes-1111 () () (ten (ten (ten (sys 12)))))
(defm nodes-334 () () (three (ten (ten (sys 12)))))
(defm nodes-3995 () ()
  (three (nodes-1111)) (nodes-334) (three (three (three (ten (sys 12))))) (three (three (sys 12)))
  (sys 12) (sys 12) (sys 12))

(def longest (n) (i) (while (< i n) (do (nodes-3995) (set i (+ i 1)))))
(def too-long (n) (i) (while (< i n) (do (nodes-3995) (sys 12) (set i (+ i 1)))))
(def half (n) (i) (while (< i n) (do (nodes-1111) (nodes-1111) (sys 1 (* n 7)) (set i (+ i 1)))))

(def main () () 0)
