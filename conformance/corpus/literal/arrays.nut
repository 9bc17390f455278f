; The literal scheme indexes through locals and globals.
; flags: --literal
(let global)

(def main () (local)
  (set local (new 2))
  (set global "ab")
  (setv local 1 (vec global 1))
  (setv global 0 'z')
  (sys 2 (vec local 1))
  (sys 2 (vec global 0)))
