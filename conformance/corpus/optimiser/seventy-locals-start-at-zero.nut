; Every local starts at 0, though the call before has left 1 in its place.
; flags: --no-pass inline,dead,forward,slots
(let sum)

(defm add (v) () (set sum (+ sum v)) (set v 1))

(def read-and-soil ()
  (v0 v1 v2 v3 v4 v5 v6 v7 v8 v9 v10 v11 v12 v13 v14 v15 v16 v17 v18 v19 v20 v21 v22 v23 v24 v25
   v26 v27 v28 v29 v30 v31 v32 v33 v34 v35 v36 v37 v38 v39 v40 v41 v42 v43 v44 v45 v46 v47 v48 v49
   v50 v51 v52 v53 v54 v55 v56 v57 v58 v59 v60 v61 v62 v63 v64 v65 v66 v67 v68 v69)
  (add v0) (add v1) (add v2) (add v3) (add v4) (add v5) (add v6) (add v7) (add v8) (add v9)
  (add v10) (add v11) (add v12) (add v13) (add v14) (add v15) (add v16) (add v17) (add v18)
  (add v19) (add v20) (add v21) (add v22) (add v23) (add v24) (add v25) (add v26) (add v27)
  (add v28) (add v29) (add v30) (add v31) (add v32) (add v33) (add v34) (add v35) (add v36)
  (add v37) (add v38) (add v39) (add v40) (add v41) (add v42) (add v43) (add v44) (add v45)
  (add v46) (add v47) (add v48) (add v49) (add v50) (add v51) (add v52) (add v53) (add v54)
  (add v55) (add v56) (add v57) (add v58) (add v59) (add v60) (add v61) (add v62) (add v63)
  (add v64) (add v65) (add v66) (add v67) (add v68) (add v69))

(def main () ()
  (read-and-soil)
  (read-and-soil)
  (sys 1 sum))
