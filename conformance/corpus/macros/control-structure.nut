; A macro can be a new kind of loop.
(defm for (name from to body) ()
  (do (set name from)
      (while (< name to)
        (do body (set name (+ name 1))))))

(def main () (i j)
  (for i 1 4 (for j 0 i (sys 1 i))))
