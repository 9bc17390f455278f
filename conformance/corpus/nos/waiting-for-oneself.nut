; flags: --nos
; A process that names itself waits for ever.
(def talker () () (send (this-process) 0))
(def listener () () (receive (this-process)))
(def joiner () () (join (this-process)))
(def main () () (run (talker)) (run (listener)) (run (joiner)) (bootnos))
