; One of the book's operators may not name a macro.
(defm + (a b) () a)
