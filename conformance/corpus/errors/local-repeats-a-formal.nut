; A local may not repeat a formal.
(def f (a) (b a) 1)
