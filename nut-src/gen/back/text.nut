; Assembly text, with the code from address 1. A label is named after its address. A back end supplies:
;   (print-heading function)
;   (print-label address)
;   (print-instruction code)

(def print-assembly () (function code)
  (set data-address (place-labels 1))
  (set code (code-next first-code))
  (for-kept-functions function
    (do (set code (print-until code (vec function FUNCTION-ENTRY)))
        (print-heading function)))
  (print-until code 0))

; Gives `end`.
(def print-until (code end) (labelled)
  (while (!= code end)
    (do (cond ((not (label? code)) (print-instruction code))
              ((!= (label-address code) labelled) (print-label (set labelled (label-address code)))))
        (set code (code-next code))))
  end)

; Word number `index`, from 0, of the blank-separated `words`.
(def print-nth (words index) ()
  (while (vec words 0)
    (do (cond ((= (vec words 0) ' ') (decrement index))
              ((= index 0) (print-byte (vec words 0))))
        (increment words))))

; The data from offset `from` up to `end`, eight words to a line after `lead`. Gives where it stopped.
(def print-data (lead from end) (count)
  (while (< (+ from count) end)
    (do (if (= (& count 7) 0) (print-string lead))
        (print-word (buffer-get object-data (+ from count)) (increment count) (- end from))))
  (+ from count))
