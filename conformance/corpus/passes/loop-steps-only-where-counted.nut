; A loop that ends a function whose value is used is no counted loop. One in a statement's operand is not either.
; code: sxcode -O1 valued lacks efor
; code: sxcode -O1 operand lacks efor
; code: sxcode -O1 bounded has efor
(def valued (n) (i) (while (< i n) (set i (+ i 1))))
(def operand (n) (i) (sys 1 (while (< i n) (set i (+ i 1)))))
(def bounded (n) (i) (while (< i n) (do (sys 1 i) (do (sys 1 n) (set i (+ i 1))))))
(def main () () (sys 1 (valued 3)) (operand 4) (bounded 2))
