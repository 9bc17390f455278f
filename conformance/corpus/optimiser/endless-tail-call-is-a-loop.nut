; flags: -O2 -O3
; only: svm
; With a frame for each call, the stack would be full before the end.
(def down (n a b c d e f g h i j k l m o p q r s t) ()
  (if n (down (- n 1) b a c d e f g h i j k l m o p q r s t) a))
(def main () () (sys 1 (down 200001 1 2 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0)))
