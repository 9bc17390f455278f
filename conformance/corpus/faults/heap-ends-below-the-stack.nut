; The heap holds every word below the stack, and not one more.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(enum 0xC00000 stack)

(def main () ()
  (new (- stack (new 0)))
  (show (- stack (new 0)))
  (new 1)
  (show 1))
