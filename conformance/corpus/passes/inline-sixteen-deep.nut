; At most 16 callees wait for their own callees to be inlined. The next is called.
; flags: -O2
; only: svm
; code: -O2 f16 gone
; code: -O2 f17 is sys 11 > ret
; code: -O2 f18 gone
(def f1 () () (f2)) (def f2 () () (f3)) (def f3 () () (f4))
(def f4 () () (f5)) (def f5 () () (f6)) (def f6 () () (f7))
(def f7 () () (f8)) (def f8 () () (f9)) (def f9 () () (f10))
(def f10 () () (f11)) (def f11 () () (f12)) (def f12 () () (f13))
(def f13 () () (f14)) (def f14 () () (f15)) (def f15 () () (f16))
(def f16 () () (f17)) (def f17 () () (f18))
(def f18 () () (sys 11))
(def main () () (f1))
