; A definition needs a name.
(def main () () 1)
(def)
