; The generator as a program: reads option words and then an N-object, and writes the object.

(def main () (first)
  (start-input)
  (while (do (set first (skip-separators)) (or (< first '0') (> first '9')))
    (set-option (input-name)))
  (generate))
