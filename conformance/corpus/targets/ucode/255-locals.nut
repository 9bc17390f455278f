; The 255th local is the first to lie beyond the links.
; only: nvm ucode
; flags: -O0
; code: ucode -O0 sum has fun 0 255 > push 0 > lit 0
(def one () () 1)
(defm under-1 (e) () (+ (one) e))
(defm under-5 (e) () (under-1 (under-1 (under-1 (under-1 (under-1 e))))))
(defm under-25 (e) () (under-5 (under-5 (under-5 (under-5 (under-5 e))))))
(defm under-125 (e) () (under-25 (under-25 (under-25 (under-25 (under-25 e))))))
(def sum () () (under-125 (under-125 (under-5 (one)))))
(def main () () (sys 1 (sum)))
