; The call's number may be a constant.
(enum 1 print-number print-byte)

(def main () ()
  (sys print-number 65)
  (sys print-byte 65))
