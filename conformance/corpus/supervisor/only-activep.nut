; A program is for the supervisor only if it has all three of its globals.
(let activep psw)
(def run (value) () (sys 1 value))
(def seven () () 7)
(def main () () (run (seven)))
