; Levels that come from macros count towards the limit on nesting.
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
  (deep (deep (deep (deep (deep (deep (deep (deep (deep
  (do)
  )))))))))))))))))))))))))))))))))))))))))
