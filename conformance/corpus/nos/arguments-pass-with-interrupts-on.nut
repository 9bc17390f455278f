; flags: --nos -O0 --quantum 100
; While `run` hands a long list of arguments over, others have their turns.
(let turns done)
(def counter () () (while (not done) (do (increment turns) (yield))))
(def child (a b c d e f g h i j k l m n o p q r s t u v w x y z) () 0)
(def parent () ()
  (set turns 0)
  (run (child 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0))
  (print-number (> turns 10))
  (set done 1))
(def main () () (run (counter)) (run (parent)) (bootnos))
