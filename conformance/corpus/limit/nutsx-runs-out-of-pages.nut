; When the host has no page left for it, nutsx tells its guest that the heap is full.
; only: nutsx
; flags: -O0
(def main () (address)
  (set address (new 1))
  (while (< address 0xC00000)
    (do (setv address 0 1)
        (set address (+ address 4000)))))
