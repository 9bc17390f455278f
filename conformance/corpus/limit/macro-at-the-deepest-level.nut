; Macros may nest to the last level, 4,000.
; only: nvm
(defm seven () () 7)
(defm deep (e) ()
(do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do
(do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do
(do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do
(do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do
(do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do
(do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do
(do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do
(do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do
(do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do
(do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do
(do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do
(do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do
(do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do
(do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do
(do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do
(do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do
(do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do
(do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do
(do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do
(do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do
e
))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))
))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))
))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))
))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))
))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))
(defm last (e) ()
(do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do
(do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do
(do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do
(do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do
(do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do
(do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do
(do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do
(do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do
(do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do
(do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do
(do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do
(do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do
(do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do
(do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do
(do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do
(do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do
(do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do
(do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do
(do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do
(do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do
e
))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))
))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))
))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))
))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))
))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))
(def before () () "a string")
(def main () () (sys 1 (deep (deep (deep (deep (deep (deep (deep (last (seven)))))))))))
