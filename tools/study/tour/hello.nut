(def say (text) ()
  (if (vec text 0) (do (sys 2 (vec text 0)) (say (+ text 1)))))
(def main () () (say "Hello, world\n"))
