; flags: --lib
(defm and (a b) () (& a b))
(def main () () 0)
