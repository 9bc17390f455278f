; A list that never ends is reported where it opened.
(let a)
(def main () ()
  (set a 1)
