; A long name does not run over what was read before it.
(def text () () "enough to outgrow a small buffer")

(def main () (s)
  (set s (text))
  (sys 2 (vec s 0)))

(let long-long-long-long-long-long-long-long-long-long-long-long-long-long-long-long-long-long-long-long-long-long-long-long-long-long-long-long-long-long-name)
