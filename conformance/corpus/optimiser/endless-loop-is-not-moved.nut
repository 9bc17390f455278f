; An endless loop is not moved past output, though only its value is used.
; flags: --max-steps 5000
; skip: eval
(def main () (value)
  (set value (while 1 2))
  (sys 1 1)
  (sys 1 value))
