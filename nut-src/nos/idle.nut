; The least `main` that makes the kernel a whole program, for the bootstrap to rebuild.

(def main () () (bootnos))
