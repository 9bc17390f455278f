; The last word below the stack is ordinary memory.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () (stack)
  (set stack 0xC00000)
  (setv stack -1 42)
  (show (vec stack -1)))
