; An expression may not stand at the top level.
(def main () () 1)
(main)
