; A small function in a loop's condition runs on every turn.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(let calls)

(def below? (a b) () (set calls (+ calls 1)) (< a b))

(def main () (i)
  (while (below? i 3) (set i (+ i 1)))
  (show calls))
