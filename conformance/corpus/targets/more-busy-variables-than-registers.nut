; Thirty variables are alive at once across a call, as locals and as formals.
(let total)

(def show (n) () (sys 1 n) (sys 2 ' '))
(defm add (v) () (set total (+ total (set v (+ v v)))))

(def doubled (v1 v2 v3 v4 v5 v6 v7 v8 v9 v10 v11 v12 v13 v14 v15
              v16 v17 v18 v19 v20 v21 v22 v23 v24 v25 v26 v27 v28 v29 v30) ()
  (set total 0)
  (add v1) (add v2) (add v3) (add v4) (add v5) (add v6) (add v7) (add v8) (add v9) (add v10)
  (add v11) (add v12) (add v13) (add v14) (add v15) (add v16) (add v17) (add v18) (add v19) (add v20)
  (add v21) (add v22) (add v23) (add v24) (add v25) (add v26) (add v27) (add v28) (add v29) (add v30)
  total)

(def main () (v1 v2 v3 v4 v5 v6 v7 v8 v9 v10 v11 v12 v13 v14 v15
              v16 v17 v18 v19 v20 v21 v22 v23 v24 v25 v26 v27 v28 v29 v30)
  (set v1 1) (set v2 2) (set v3 3) (set v4 4) (set v5 5) (set v6 6)
  (set v7 7) (set v8 8) (set v9 9) (set v10 10) (set v11 11) (set v12 12)
  (set v13 13) (set v14 14) (set v15 15) (set v16 16) (set v17 17) (set v18 18)
  (set v19 19) (set v20 20) (set v21 21) (set v22 22) (set v23 23) (set v24 24)
  (set v25 25) (set v26 26) (set v27 27) (set v28 28) (set v29 29) (set v30 30)
  (show (doubled v1 v2 v3 v4 v5 v6 v7 v8 v9 v10 v11 v12 v13 v14 v15
                 v16 v17 v18 v19 v20 v21 v22 v23 v24 v25 v26 v27 v28 v29 v30))
  (set total 0)
  (add v1) (add v2) (add v3) (add v4) (add v5) (add v6) (add v7) (add v8) (add v9) (add v10)
  (add v11) (add v12) (add v13) (add v14) (add v15) (add v16) (add v17) (add v18) (add v19) (add v20)
  (add v21) (add v22) (add v23) (add v24) (add v25) (add v26) (add v27) (add v28) (add v29) (add v30)
  (show total))
