; Which chains of comparisons become a table, as T-code shows it.
; only: tcode
; flags: -O1 --no-pass step
(let g)
(defm chain (k a b c d) () (sys 1 (cond ((= k a) 10) ((= k b) 20) ((= k c) 30) ((= k d) 40) (else 50))))

; code: tcode -O1 three-arms lacks case
(def three-arms (k) () (sys 1 (cond ((= k 1) 10) ((= k 2) 20) ((= k 3) 30))))

; There are at most three entries for each arm, whichever comes first.
; code: tcode -O1 dense has case v1 5 16
(def dense (k) () (chain k 9 16 5 7))
; code: tcode -O1 sparse-above lacks case
(def sparse-above (k) () (chain k 9 17 5 7))
; code: tcode -O1 sparse-below lacks case
(def sparse-below (k) () (chain k 16 9 7 4))

; code: tcode -O1 around-zero has case g -2 1
(def around-zero () () (chain g -2 0 1 -1))
; code: tcode -O1 zero-is-far lacks case
(def zero-is-far (k) () (chain k 20 0 21 22))

; A label has 16 bits.
; code: tcode -O1 highest has case v1 32764 32767
(def highest (k) () (chain k 32764 32765 32766 32767))
; code: tcode -O1 too-high lacks case
(def too-high (k) () (chain k 32765 32766 32767 32768))

; The table takes the longest dense start of the chain.
; code: tcode -O1 longest has case v1 1 14, jne v1 #99
(def longest (k) ()
  (sys 1 (cond ((= k 1) 10) ((= k 2) 20) ((= k 3) 30) ((= k 4) 40) ((= k 14) 50) ((= k 99) 60))))

; code: tcode -O1 whole has fun > case v1 1 6 @if
(def whole (k) ()
  (sys 1 (cond ((= k 1) 10) ((= k 2) 20) ((= k 3) 30) ((= k 4) 40) ((= k 5) 50) ((= k 6) 60))))

; All its tests have one key. `b` is variable 1, and `h` is at offset 1.
(let h)
; code: tcode -O1 two-locals lacks case
(def two-locals (a b) () (sys 1 (cond ((= a 1) 10) ((= a 2) 20) ((= b 3) 30) ((= a 4) 40))))
; code: tcode -O1 local-and-global lacks case
(def local-and-global (b) () (sys 1 (cond ((= b 1) 10) ((= b 2) 20) ((= h 3) 30) ((= b 4) 40))))

; code: tcode -O1 inside has case v1 1 4
(def inside (k) () (while (sys 3) (chain k 1 2 3 4)))

(def main () () 0)
