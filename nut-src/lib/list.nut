; Linked lists. The empty list is 0.

(enum 0 LIST-FIRST LIST-REST LIST-SIZE)

(def list-prepend (item list) (pair)
  (set pair (new LIST-SIZE))
  (setv pair LIST-FIRST item)
  (setv pair LIST-REST list)
  pair)

(def list-first (list) () (vec list LIST-FIRST))
(def list-rest (list) () (vec list LIST-REST))

(def list-length (list) (length)
  (while list
    (do (increment length)
        (set list (list-rest list))))
  length)

; A new list, in the opposite order.
(def list-reverse (list) (reversed)
  (while list
    (do (set reversed (list-prepend (list-first list) reversed))
        (set list (list-rest list))))
  reversed)
