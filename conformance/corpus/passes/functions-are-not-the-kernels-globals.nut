; Only globals with these names make a Nos program, in which `run` is special.
(def activep () () 1)
(def status () () 2)
(def psw () () 3)
(def run (value) () (sys 1 value))
(def main () () (run (+ (activep) (status))) (run (psw)))
