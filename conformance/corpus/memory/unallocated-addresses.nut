; A program may use any address from its data up, allocated or not.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () (far)
  (set far 8000000)
  (show (vec far 0))
  (setv far 0 1)
  (setv far 1 2)
  (show (vec far 0))
  (show (vec far 1))
  (show (vec far -1))
  (show (vec far 65536)))
