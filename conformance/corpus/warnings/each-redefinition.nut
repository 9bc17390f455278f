; Each redefinition draws its own warning, except that of a forward declaration.
(def f () () 1)
(def f () () 0)
(def f () () 3)
(def f () () 4)

(def main () () (sys 1 (f)))
