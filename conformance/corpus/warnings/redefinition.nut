; Redefining a function draws a warning, and every call goes to the last definition.
(def f () () 1)
(def early () () (f))
(def f () () 2)

(def main () ()
  (sys 1 (early))
  (sys 1 (f)))
