; A program may have 1,000,000 cells. `main` has just that many.
; only: nvm
; Counting the cell that holds it, a block is 99 cells, and `ten` makes 10n + 2 of n.
(defm ten (e) () e e e e e e e e e e)
(defm block () ()
  0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0
  0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0
  0 0)

(def main () ()
  (ten (ten (ten (ten (block)))))
  (ten (block)) (ten (block)) (ten (block)) (ten (block)) (ten (block)) (ten (block))
  (ten (block))
  (block) (block) (block) (block) (block) (block) (block) (block)
  0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0)

(def past-the-limit () () 0)
