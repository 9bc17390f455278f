; Of two mistakes, the first in the text is told.
(defm if (a a) (b) 0)

(def main () () 0)
