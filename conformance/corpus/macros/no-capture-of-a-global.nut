; A global in a macro's body is not captured by the caller's local of that name.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(let total)

(defm add (n) () (set total (+ total n)))
(def get-total () () total)

(def main () (total)
  (set total 100)
  (add 1)
  (add total)
  (show total)
  (show (get-total)))
