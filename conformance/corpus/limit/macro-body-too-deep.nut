; A body of several expressions is a level of its own, and is shown if it is one too many.
(defm seven () () 6 7)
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
(def main () () (sys 1 (deep (deep (deep (deep (deep (deep (deep (last (seven)))))))))))
