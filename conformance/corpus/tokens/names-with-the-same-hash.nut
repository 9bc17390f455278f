; `kpaozdy` and `pqnumcv` have the same 32-bit hash in the compiler's table, and are different names.
(let kpaozdy pqnumcv)
(def main () () (set kpaozdy 1) (set pqnumcv 2) (sys 1 kpaozdy) (sys 1 pqnumcv))
