; flags: --nos
; A global that was never given a handle.
(let consumer)
(def producer () () (send consumer 1))
(def main () () (run (producer)) (bootnos))
