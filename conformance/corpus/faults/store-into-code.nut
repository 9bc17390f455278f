; A store into the code is a fault, through a global too.
(let code)

(def main () ()
  (set code 2)
  (setv code 1 0)
  (sys 1 1))
