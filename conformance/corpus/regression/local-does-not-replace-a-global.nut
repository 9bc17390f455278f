; In the book a local replaces a global of its name for the rest of the file; here scope is lexical.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(let n)

(def twice (n) () (+ n n))
(def get-n (other) () n)

(def main () ()
  (set n 7)
  (show (get-n (twice 1))))
