; The system calls, as sets with a bit for each number. A test holds these to the seed's table.

(enum 0x0300C406 POPPING-CALLS)  ; 1 2 10 14 15 24 25 take an argument, which is also their value
(enum 0x04800208 PUSHING-CALLS)  ; 3 9 23 26 give a result
(enum 0x08703800 PLAIN-CALLS)    ; 11 12 13 20 21 22 27 do neither

(def call-in? (calls number) () (and (< number 32) (& (>> calls number) 1)))

(def pops? (number) () (call-in? POPPING-CALLS number))
(def pushes? (number) () (call-in? PUSHING-CALLS number))
(def known-call? (number) () (call-in? (| POPPING-CALLS (| PUSHING-CALLS PLAIN-CALLS)) number))
