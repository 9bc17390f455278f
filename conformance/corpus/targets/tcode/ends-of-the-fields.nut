; Field c reaches address 1023, and field a 65535. The constants start at 1000, and here there are
; none, so g6 lies at 1024 and h6 at 65536. Each global is used in every field that can hold it.
; only: nvm tcode
; flags: -O1
(defm seven (e) () e e e e e e e)
(def before () () "seventeen  bytes.")
(let g0 g1 g2 g3 g4 g5 g6 g7)
(defm line () () ".............................................................................................")
(def between () () (seven (seven (seven (do (line) (line))))) "...................")
(let h0 h1 h2 h3 h4 h5 h6 h7)

(def third (a b c) () (+ b c))
(defm try (v) ()
  (set v (= v 0))
  (set v (+ v v))
  (if v (sys 2 'a'))
  (sys 1 (third 0 v v))
  (sys 1 v))
(def last () () h6)

(def main () () (try g5) (try g6) (try h5) (try h6) (sys 1 (last)))
