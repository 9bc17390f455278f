; The last address is inside memory, though only the machine may rely on its word.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () (last)
  (set last 0xFFFFFF)
  (show (& (vec last 0) 0)))
