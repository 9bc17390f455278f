; Locals are followed 32 at a time. Local 33 starts at 0, and local 1 need not.
; flags: -O0
; only: svm
; code: -O0 f is lit 0 > put 33 > get 33 > put 1 > get 1 > sys 1 > ret
(def f ()
  (first v32 v31 v30 v29 v28 v27 v26 v25 v24 v23 v22 v21 v20 v19 v18 v17 v16 v15 v14 v13 v12 v11 v10
  v9 v8 v7 v6 v5 v4 v3 v2 last)
  (set last first)
  (sys 1 last))

(def main () () 0)
