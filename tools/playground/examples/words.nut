; Counts the lines, words and letters of its input. Type something under "Input".

(def letter? (byte) ()
  (and (>= (| byte 32) 'a') (<= (| byte 32) 'z')))

(def report (count what) ()
  (print-number count)
  (print-line what))

(def main () (byte lines words letters in-word)
  (while (!= (set byte (read-byte)) END-OF-INPUT)
    (do (if (= byte '\n') (increment lines))
        (if (letter? byte) (increment letters))
        (if (and (> byte ' ') (not in-word)) (increment words))
        (set in-word (> byte ' '))))
  (report lines " line ends")
  (report words " words")
  (report letters " letters"))
