; An operand reaches the first 65,536 words of data. The address of the next is worked out.
; only: nvm ecode1
; flags: -O0
; code: ecode1 -O0 main has sys 12 > add3 _ 65536 @st
(defm four (e) () e e e e)
(def padding () ()
  (four (four (four (four (four "..............................................................."))))))
(let far)
(def main () () (sys 12) (set far 7) (sys 1 far))
