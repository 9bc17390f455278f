; Threading ends even if the jumps form a ring, or very many labels stand together.
; flags: -O0 --pass thread,branch
; code: -O0 many-labels lacks jmp
(def show (n) () (sys 1 n) (sys 2 '\n'))

(def ring (a b) () (if (< a b) (while 1 0)) b)
(def many-labels (a b) () (if a (if a (if a (if a (if a (if a (if a (if a (if a (if a (set b 4))))))))))) b)
(def many-jumps (a b) () (+ (if a (if a (if a (if a (if a (if a (if a (if a (if a (if a 1 2) 2) 2) 2) 2) 2) 2) 2) 2) 2) b))
(def over-a-jump (a b) () (if (if a (do b 0) b) (set b 9)) b)
(def loop-exit (a b) () (while (if a (do (set a 0) 1) (do (set b 5) 0)) 0) b)

(def main () ()
  (show (ring 7 3))
  (show (many-labels 7 3))
  (show (many-jumps 7 3))
  (show (over-a-jump 7 3))
  (show (loop-exit 7 3)))
