; Each later clause of a cond is a level of nesting.
; only: nvm
; With the call itself, this is 100 levels.
(defm deep (e) ()
  (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do
  (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do
  (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do
  (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do
  (do (do (do (do (do (do e ))))))))))))))))))))))))))))))))) )))))))))))))))))))))))))))))))))
  ))))))))))))))))))))))))))))))))))

(def main () ()
  (deep (deep (deep (deep (deep (deep (deep (deep (deep (deep (deep (deep (deep (deep (deep (deep
  (deep (deep (deep (deep (deep (deep (deep (deep (deep (deep (deep (deep (deep (deep (deep
  (deep (deep (deep (deep (deep (deep (deep (deep
  (cond (0 1) (0 1) (0 1) (0 1) (0 1) (0 1) (0 1) (0 1) (0 1) (0 1) (0 1) (0 1) (0 1) (0 1) (0 1) (0 1)
        (0 1) (0 1) (0 1) (0 1) (0 1) (0 1) (0 1) (0 1) (0 1) (0 1) (0 1) (0 1) (0 1) (0 1)
        (0 1) (0 1) (0 1) (0 1) (0 1) (0 1) (0 1) (0 1) (0 1) (0 1) (0 1) (0 1) (0 1) (0 1)
        (0 1) (0 1) (0 1) (0 1) (0 1) (0 1) (0 1) (0 1) (0 1) (0 1) (0 1) (0 1) (0 1) (0 1)
        (0 1) (0 1) (0 1) (0 1) (0 1) (0 1) (0 1) (0 1) (0 1) (0 1) (0 1) (0 1) (0 1) (0 1)
        (0 1) (0 1) (0 1) (0 1) (0 1) (0 1) (0 1) (0 1) (0 1) (0 1) (0 1) (0 1) (0 1) (0 1)
        (0 1) (0 1) (0 1) (0 1) (0 1) (0 1) (0 1) (0 1) (0 1) (0 1) (0 1) (0 1) (0 1) (0 1)
        (0 1))
  ))))))))))))))))))))))))))))))))))))))))
