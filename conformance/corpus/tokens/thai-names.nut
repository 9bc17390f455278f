; Names may be Thai text.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(let ผลรวม)

(def บวก (ก ข) () (+ ก ข))

(def main () ()
  (set ผลรวม (บวก 20 22))
  (show ผลรวม))
