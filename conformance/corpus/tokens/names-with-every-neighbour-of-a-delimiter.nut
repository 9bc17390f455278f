; The bytes next to the delimiters in ASCII are part of a name.
(let a<b a:b a*b a'b a!b a#b <a :a *a !a #a &a /1 :1 0xg 0xG 0x@ 0x` 1: 1/ 1a 0x)

(def main () ()
  (set a<b 1) (set a:b 2) (set <a 3) (set :a 4) (set 0xg 5) (set 1a 6)
  (sys 1 (+ (+ (+ a<b a:b) (+ <a :a)) (+ 0xg 1a))))
