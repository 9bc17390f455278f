; A program needs a main; the place is the end of the source.
(def mane () () 1)
