; flags: --nos
; The other side ends while this one is already waiting, and a third would go on for ever.
(def leaver () () (timer 1000000))
(def hopeful (other) () (send other 7))
(def ticker () () (while 1 (timer 300000)))

(def main () ()
  (run (hopeful (run (leaver))))
  (run (ticker))
  (bootnos))
