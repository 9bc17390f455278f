; A formal may be the name in a set, for a local or a global.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(let global)

(defm increase (name amount) () (set name (+ name amount)))

(def main () (local)
  (increase local 2)
  (increase global 3)
  (show (increase local global))
  (show global))
