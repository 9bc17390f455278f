; flags: --nos
; A process needs some stack.
(def main () () (set-stack-size 0))
