; Macros may take 2,000,000 steps, and this takes one more.
; only: nvm
; `(three)` takes 3 steps: two calls, and one macro around a call. `ten` makes 10n + 11 of n.
(defm zero () () 0)
(defm three () () (zero))
(defm ten (e) () e e e e e e e e e e)

; 4 * 422,221 + 7 * 42,221 + 3 * 4,221 + 6 * 421 + 9 * 41 + 3 * 3 + 2 = 2,000,000
(def main () ()
  (ten (ten (ten (ten (ten (three)))))) (ten (ten (ten (ten (ten (three))))))
  (ten (ten (ten (ten (ten (three)))))) (ten (ten (ten (ten (ten (three))))))
  (ten (ten (ten (ten (three))))) (ten (ten (ten (ten (three))))) (ten (ten (ten (ten (three)))))
  (ten (ten (ten (ten (three))))) (ten (ten (ten (ten (three))))) (ten (ten (ten (ten (three)))))
  (ten (ten (ten (ten (three)))))
  (ten (ten (ten (three)))) (ten (ten (ten (three)))) (ten (ten (ten (three))))
  (ten (ten (three))) (ten (ten (three))) (ten (ten (three)))
  (ten (ten (three))) (ten (ten (three))) (ten (ten (three)))
  (ten (three)) (ten (three)) (ten (three)) (ten (three)) (ten (three))
  (ten (three)) (ten (three)) (ten (three)) (ten (three))
  (three) (three) (three) (zero) (zero))

(def one-more () () (zero))
