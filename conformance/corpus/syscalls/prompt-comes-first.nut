; A prompt is out before the program waits for input, and the two outputs keep their order.
(def main () () (sys 2 '?') (sys 2 (sys 3)) (sys 15 'e') (sys 2 'o') (sys 15 'e'))
