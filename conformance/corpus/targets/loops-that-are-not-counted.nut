; Loops that look counted, but whose value is used or whose limit changes.
; only: nvm sxcode ucode tcode
; flags: -O1
(defm step (i) () (set i (+ i 1)))
(defm eight (e) () e e e e e e e e)
(def show (n) () (sys 1 n) (sys 2 ' '))

(def valued () (i) (while (< i 3) (step i)))

(def inner-loop-counts-the-limit () (i n)
  (set n 1)
  (while (< i n) (do (while (< n 5) (step n)) (step i)))
  i)

; The generator gives up looking after 4,000 nodes.
(def limit-changes-late () (i n)
  (set n 1)
  (while (< i n) (do (eight (eight (eight (do i i i i i i i)))) (set n 4) (step i)))
  i)

(def main () () (show (valued)) (show (inner-loop-counts-the-limit)) (show (limit-changes-late)))
