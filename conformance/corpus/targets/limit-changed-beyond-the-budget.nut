; A loop too long to search is not counted: this one changes its limit after 4,096 nodes.
; flags: --lib -O1
; only: nvm tcode
(let sum three)
(defm four (work) () work work work work)

(def long (n) (i)
  (while (< i n)
    (do (four (four (four (four (four (increment sum))))))
        (set n 1)
        (increment i))))

(def main () ()
  (set three 3)
  (long three)
  (sys 1 sum))
