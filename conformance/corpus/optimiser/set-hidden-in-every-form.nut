; A local is read at its turn by every kind of user, whatever form hides the `set` in a later operand.
; flags: -O1 -O3
(let old other zeros none)

(def opaque (a b) () (if none (+ 1 (opaque b a)) (+ a b)))
(def inlined (a b) () (- b a))

; Each of the hiding forms gives 0.
(defm move (x) () (- (set x other) other))
(defm try (x right) () (set x old) (sys 1 right))

(defm each-user (x hidden) ()
  (setv old 0 1) (setv old 1 1)
  (try x (vec x hidden))
  (try x (= (+ x hidden) old))
  (try x (< x (+ other hidden)))
  (try x (do (setv x hidden 7) (= (vec old 0) 7)))
  (try x (do (setv x 1 hidden) (= (vec old 1) 0)))
  (try x (= (+ (inlined x hidden) old) 0))
  (try x (= (opaque x hidden) old))
  (sys 2 '\n'))

(def in-a-load () (x) (each-user x (vec zeros (move x))))
(def in-a-store () (x) (each-user x (setv zeros 0 (move x))))
(def in-a-call () (x) (each-user x (opaque (move x) 0)))
(def in-an-arm () (x) (each-user x (if old (move x) 0)))
(def in-an-else () (x) (each-user x (if none 0 (move x))))
(def in-a-global () (x) (each-user x (set none (move x))))
(def in-a-local () (x y) (each-user x (set y (move x))))
(def in-a-loop () (x) (each-user x (while (move x) 0)))
(def in-a-new () (x) (each-user x (- (new (move x)) (new 0))))
(def in-a-not () (x) (each-user x (= (set x other) 0)))

(def main () ()
  (set old (new 2)) (set other (new 2)) (set zeros (new 1))
  (in-a-load) (in-a-store) (in-a-call) (in-an-arm) (in-an-else)
  (in-a-global) (in-a-local) (in-a-loop) (in-a-new) (in-a-not))
