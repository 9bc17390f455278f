; Variables take r1 to r24, and temporaries the rest up to r28. The others lie in the frame.
; only: s2
; flags: -O0
(defm read (a b c d e) () (set a (sys 3)) (set b (sys 3)) (set c (sys 3)) (set d (sys 3)) (set e (sys 3)))
(defm under (e) () (+ (sys 9) e))

; The frame is the link, 28 registers, a variable and a temporary.
; code: s2 -O0 full has add sp sp #31, trap 3 r24, trap 3 r31 > st 0(sp) r31
; code: s2 -O0 full has trap 9 r25, trap 9 r28, trap 9 r31 > st -1(sp) r31
(def full () (a b c d e f g h i j k l m n o p q r s t u v w x y)
  (read a b c d e) (read f g h i j) (read k l m n o) (read p q r s t) (read u v w x y)
  (under (under (under (under (under (sys 9)))))))

(def main () () 0)
