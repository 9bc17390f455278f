; flags: --nos
(def main () () (set-stack-size 0xC00001))
