; A string in a small function is the same string from every call.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def buffer () () "a")

(def main () (s t)
  (set s (buffer))
  (set t (buffer))
  (setv s 0 'b')
  (show (= s t))
  (show (vec t 0)))
