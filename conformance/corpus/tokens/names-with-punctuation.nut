; A name may hold any punctuation.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def != (a b) () (= (= a b) 0))
(def str= () () 2)
(def array-copy! () () 3)
(def <*.#@$,[]{}?> () () 4)

(def main () ()
  (show (!= 1 2))
  (show (str=))
  (show (array-copy!))
  (show (<*.#@$,[]{}?>)))
