; flags: --nos -O3
(def main () () (set-stack-size 0xC00001))
