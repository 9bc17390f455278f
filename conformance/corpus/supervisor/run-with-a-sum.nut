; A new process has no frame for the temporaries of an expression.
; flags: --noss -O0 -O1 -O2 -O3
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

(def main () () (run (say (+ letter 2) 'a')))
