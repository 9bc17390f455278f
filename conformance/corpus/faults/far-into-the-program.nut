; A fault is named rightly among functions whose cells lie beyond 65,536.
; only: nvm wasm
; flags: -O0
(defm eight (e) () e e e e e e e e)
(def padding () () (eight (eight (eight (eight (do 0 0 0 0 0 0 0))))))
(def before () () 0)
(def fails (n) () (sys 1 7) (/ 1 n))
(def after () () 0)
(def main () () (fails 0))
