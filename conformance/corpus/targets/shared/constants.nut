; Each constant is in the object once, from address 1000, as U-code shows. 4101 and 5 share a bucket.
; only: ucode
; flags: -O1

; code: ucode -O1 twice is fun > ldy 1000 > ldy 1001 > ldy 1002 > ldy 1000 > ldy 1001 > ldy 1002 > ret
(def twice (p) () (vec p 5) (vec p 4101) (vec p 6) (vec p 5) (vec p 4101) (vec p 6))

(def main () () 0)
