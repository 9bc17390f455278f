; A name may begin or end with a reserved word.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(enum 1 iff i define lets set! do-it -- ++ <= newer)

(def main () ()
  (show (+ iff i))
  (show (+ define lets))
  (show (+ set! do-it))
  (show (+ -- ++))
  (show (+ <= newer)))
