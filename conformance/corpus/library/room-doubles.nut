; flags: --lib
; only: nvm
; A buffer has room for 16 words and then twice as many and 16 more. A table doubles at its 65th entry.
(def show (n) () (print-number n) (print-space))
(def main () (buffer table key)
  (set buffer (make-buffer))
  (set table (make-table))
  (while (< (buffer-length buffer) 65)
    (do (buffer-add buffer 0)
        (set key (new 2))
        (setv key 0 (buffer-length buffer))
        (table-put table key 1)
        (if (< (& (buffer-length buffer) 15) 2)
          (do (show (vec buffer BUFFER-CAPACITY)) (show (vec table TABLE-MASK))))))
  (print-byte '.'))
