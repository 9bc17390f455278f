; Every local of a wide frame starts at 0, whether or not its neighbours are set first.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def wide (n)
  (a1 a2 a3 a4 a5 a6 a7 a8 a9 a10 a11 a12 a13 a14 a15 a16 a17 a18 a19 a20 a21 a22 a23 a24
   a25 a26 a27 a28 a29 a30 a31 a32 a33 a34 a35)
  (set a34 (set a33 n))
  (show (+ (+ (+ a1 a2) (+ a3 a4)) (+ (+ a5 a35) (+ a33 a34))))
  (set a1 (set a2 (set a3 (set a4 (set a5 (set a35 100)))))))

(def main () ()
  (wide 1)
  (wide 2))
