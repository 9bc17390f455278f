; A macro's body may hold a string.
(defm greeting () () "hi")

(def main () (s t)
  (set s (greeting))
  (set t (greeting))
  (sys 2 (vec s 0))
  (sys 2 (vec t 1)))
