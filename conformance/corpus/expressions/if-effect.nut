; An if evaluates its condition once, and only the branch taken.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () ()
  (if (show 1) (show 2) (show 3))
  (if (show 0) (show 4) (show 5))
  (show 6))
