; The least `main` that makes the kernel a whole program, for the bootstrap to rebuild.
; untaken file: the bootstrap only translates it

(def main () () (bootnos))
