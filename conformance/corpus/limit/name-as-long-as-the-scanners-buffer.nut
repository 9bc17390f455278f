; The second name fills the buffer that the first has made the scanner grow, and the first lies just beyond.
(enum 7 name-of-twenty-bytes)
(enum 8 a-name-of-just-forty-eight-bytes-from-end-to-end)
(def main () () (sys 1 name-of-twenty-bytes) (sys 1 a-name-of-just-forty-eight-bytes-from-end-to-end))
