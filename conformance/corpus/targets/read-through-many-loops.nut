; A value that is read only nine loops deep must still be stored.
; flags: -O3
(defm once (v body) () (while (< v 1) (do body (set v (+ v 1)))))

(def deep (x a b c d e f g h i) ()
  (set x 7)
  (once a (once b (once c (once d (once e (once f (once g (once h (once i (sys 1 x)))))))))))

(def main () () (deep 1 0 0 0 0 0 0 0 0 0) (deep 2 0 0 0 0 0 0 0 0 0))
