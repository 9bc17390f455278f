; A function may grow by 2,000 nodes: a hundred copies of 20, but not 87 of 23.
; only: nvm svm
; flags: -O2 --no-pass prune
; code: -O2 fits lacks call
; code: -O2 one-over has call
(defm three (e) () e e e)
(defm ten (e) () e e e e e e e e e e)
(def nodes-20 () () (ten (sys 12)) (three (sys 12)) (three (sys 12)))
(def nodes-23 () () (ten (sys 12)) (ten (sys 12)))
(def fits () () (ten (ten (nodes-20))))
(def one-over () () (three (three (three (three (nodes-23))))) (three (nodes-23)) (three (nodes-23)))

(def main () () 0)
