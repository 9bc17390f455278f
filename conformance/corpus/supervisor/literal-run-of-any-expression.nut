; In the literal scheme, a new process may compute its arguments, and `run` of a number is a plain call.
; flags: --noss
(let activep status psw letter)

; A descriptor has the next process at 0, and FP, SP and PC at 4 to 6.
(def run (start) (process stack)
  (set process (new 8))
  (set stack (new 100))
  (setv process 4 stack)
  (setv process 5 stack)
  (setv process 6 start)
  process)

(def switch () () (set activep (vec activep 0)))
(def say (a b) () (sys 2 a) (sys 2 b))

(def main () ()
  (sys 1 (> (run 5) 0))
  (set psw (run (switch)))
  (set activep (run (say (+ 'a' 1) 'c'))))
