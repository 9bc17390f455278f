; The generator tracks variables by bits, which they share. Whatever its number, a variable is read
; before a later operand sets it.
(def pair (a b) () (+ (* a 10) b))
(defm clash (v) () (sys 1 (pair v (set v 1))) (sys 1 (+ v (set v 2))))
(def main () (v0 v1 v2 v3 v4 v5 v6 v7 v8 v9 v10 v11 v12 v13 v14 v15 v16 v17 v18 v19 v20 v21 v22 v23 v24 v25 v26 v27 v28 v29 v30 v31 v32 v33 v34 v35)
  (clash v0) (clash v1) (clash v2) (clash v3) (clash v4) (clash v5)
  (clash v6) (clash v7) (clash v8) (clash v9) (clash v10) (clash v11)
  (clash v12) (clash v13) (clash v14) (clash v15) (clash v16) (clash v17)
  (clash v18) (clash v19) (clash v20) (clash v21) (clash v22) (clash v23)
  (clash v24) (clash v25) (clash v26) (clash v27) (clash v28) (clash v29)
  (clash v30) (clash v31) (clash v32) (clash v33) (clash v34) (clash v35))
