; After a call returns, a fault belongs to the caller again.
(def depth (n) () (if n (+ 1 (depth (- n 1)))))

(def main () () (sys 1 (/ (depth 2) (depth 0))))
