; S2's addresses have 22 bits with a sign.
; only: s2
; flags: -O0
(defm eight (e) () e e e e e e e e)
(defm words-64 () () "...............................................................")
(def main () () (eight (eight (eight (eight (eight (words-64)))))))
