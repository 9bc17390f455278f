; flags: --no-pass prune
; A word may stay an operand while all that comes after it only reads.
; code: ecode1 -O2 store is add3 [[fp+1]] [fp+2] [fp+5] > assign [fp+3] [[fp+5]] > return
(def store (p i x) (words) (set words (vec p 0)) (setv words i x))
; A wide constant is built in its own name.
; code: ecode1 -O0 wide is add3 [fp+1] [fp+1] [fp+2] @add > assign 76 [fp+3] @lit > shl 16 [fp+3] >
;   or2 19264 [fp+3] > add2 [fp+3] [fp+2] @add > return @fun
(def wide (a) () (+ (+ a a) 5000000))

(def main () () 0)
