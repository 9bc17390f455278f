; Expressions may be nested 4,000 deep, and come back to go as deep again.
; skip: sx sx2
; With the call itself, this is 100 levels.
(defm deep (e) ()
  (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do
  (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do
  (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do
  (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do (do
  (do (do (do (do (do (do e ))))))))))))))))))))))))))))))))) )))))))))))))))))))))))))))))))))
  ))))))))))))))))))))))))))))))))))

(def first () ()
  (deep (deep (deep (deep (deep (deep (deep (deep (deep (deep (deep (deep (deep (deep (deep (deep
  (deep (deep (deep (deep (deep (deep (deep (deep (deep (deep (deep (deep (deep (deep (deep
  (deep (deep (deep (deep (deep (deep (deep (deep (deep
  1
  )))))))))))))))))))))))))))))))))))))))))

(def main () ()
  (sys 1 (deep (first))))
