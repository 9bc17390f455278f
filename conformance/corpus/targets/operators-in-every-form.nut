; Each operator gives the same with its operands in locals, as constants, in globals or computed.
; A comparison is also tried as a test, in both senses.
(let g h)

(defm not (a) () (if a 0 1))
(defm != (a b) () (not (= a b)))
(defm <= (a b) () (not (> a b)))
(defm >= (a b) () (not (< a b)))

(def same (n) () (set h n))
(def show (n) () (sys 1 n) (sys 2 ' '))
(defm test (e) () (sys 1 (if e 7 8)) (sys 1 (if (not e) 7 8)))

(def try+ (a b) ()
  (show (+ a b)) (show (+ a 3)) (show (+ 29 b)) (show (+ a g)) (show (+ g (same b)))
  (show (+ a (same b))) (show (+ (same a) (same b))) (show (+ (same a) 3))
  (sys 2 '\n'))

(def try- (a b) ()
  (show (- a b)) (show (- a 3)) (show (- 29 b)) (show (- a g)) (show (- g (same b)))
  (show (- a (same b))) (show (- (same a) (same b))) (show (- (same a) 3))
  (sys 2 '\n'))

(def try* (a b) ()
  (show (* a b)) (show (* a 3)) (show (* 29 b)) (show (* a g)) (show (* g (same b)))
  (show (* a (same b))) (show (* (same a) (same b))) (show (* (same a) 3))
  (sys 2 '\n'))

(def try/ (a b) ()
  (show (/ a b)) (show (/ a 3)) (show (/ 29 b)) (show (/ a g)) (show (/ g (same b)))
  (show (/ a (same b))) (show (/ (same a) (same b))) (show (/ (same a) 3))
  (sys 2 '\n'))

(def try% (a b) ()
  (show (% a b)) (show (% a 3)) (show (% 29 b)) (show (% a g)) (show (% g (same b)))
  (show (% a (same b))) (show (% (same a) (same b))) (show (% (same a) 3))
  (sys 2 '\n'))

(def try& (a b) ()
  (show (& a b)) (show (& a 3)) (show (& 29 b)) (show (& a g)) (show (& g (same b)))
  (show (& a (same b))) (show (& (same a) (same b))) (show (& (same a) 3))
  (sys 2 '\n'))

(def try| (a b) ()
  (show (| a b)) (show (| a 3)) (show (| 29 b)) (show (| a g)) (show (| g (same b)))
  (show (| a (same b))) (show (| (same a) (same b))) (show (| (same a) 3))
  (sys 2 '\n'))

(def try^ (a b) ()
  (show (^ a b)) (show (^ a 3)) (show (^ 29 b)) (show (^ a g)) (show (^ g (same b)))
  (show (^ a (same b))) (show (^ (same a) (same b))) (show (^ (same a) 3))
  (sys 2 '\n'))

(def try<< (a b) ()
  (show (<< a b)) (show (<< a 3)) (show (<< 29 b)) (show (<< a g)) (show (<< g (same b)))
  (show (<< a (same b))) (show (<< (same a) (same b))) (show (<< (same a) 3))
  (sys 2 '\n'))

(def try>> (a b) ()
  (show (>> a b)) (show (>> a 3)) (show (>> 29 b)) (show (>> a g)) (show (>> g (same b)))
  (show (>> a (same b))) (show (>> (same a) (same b))) (show (>> (same a) 3))
  (sys 2 '\n'))

(def try= (a b) ()
  (show (= a b)) (show (= a 3)) (show (= 29 b)) (show (= a g)) (show (= g (same b)))
  (show (= a (same b))) (show (= (same a) (same b))) (show (= (same a) 3))
  (test (= a b)) (test (= a 3)) (test (= g b)) (test (= a (same b))) (test (= (same a) b))
  (sys 2 '\n'))

(def try!= (a b) ()
  (show (!= a b)) (show (!= a 3)) (show (!= 29 b)) (show (!= a g)) (show (!= g (same b)))
  (show (!= a (same b))) (show (!= (same a) (same b))) (show (!= (same a) 3))
  (test (!= a b)) (test (!= a 3)) (test (!= g b)) (test (!= a (same b))) (test (!= (same a) b))
  (sys 2 '\n'))

(def try< (a b) ()
  (show (< a b)) (show (< a 3)) (show (< 29 b)) (show (< a g)) (show (< g (same b)))
  (show (< a (same b))) (show (< (same a) (same b))) (show (< (same a) 3))
  (test (< a b)) (test (< a 3)) (test (< g b)) (test (< a (same b))) (test (< (same a) b))
  (sys 2 '\n'))

(def try<= (a b) ()
  (show (<= a b)) (show (<= a 3)) (show (<= 29 b)) (show (<= a g)) (show (<= g (same b)))
  (show (<= a (same b))) (show (<= (same a) (same b))) (show (<= (same a) 3))
  (test (<= a b)) (test (<= a 3)) (test (<= g b)) (test (<= a (same b))) (test (<= (same a) b))
  (sys 2 '\n'))

(def try> (a b) ()
  (show (> a b)) (show (> a 3)) (show (> 29 b)) (show (> a g)) (show (> g (same b)))
  (show (> a (same b))) (show (> (same a) (same b))) (show (> (same a) 3))
  (test (> a b)) (test (> a 3)) (test (> g b)) (test (> a (same b))) (test (> (same a) b))
  (sys 2 '\n'))

(def try>= (a b) ()
  (show (>= a b)) (show (>= a 3)) (show (>= 29 b)) (show (>= a g)) (show (>= g (same b)))
  (show (>= a (same b))) (show (>= (same a) (same b))) (show (>= (same a) 3))
  (test (>= a b)) (test (>= a 3)) (test (>= g b)) (test (>= a (same b))) (test (>= (same a) b))
  (sys 2 '\n'))

(def try-all (a b) ()
  (try+ a b) (try- a b) (try* a b) (try/ a b) (try% a b) (try& a b)
  (try| a b) (try^ a b) (try<< a b) (try>> a b) (try= a b) (try!= a b)
  (try< a b) (try<= a b) (try> a b) (try>= a b))

(def main () ()
  (set g 5)
  (try-all -29 4)
  (try-all 3 3)
  (show (not g))
  (show (- 0 (same 2))))
