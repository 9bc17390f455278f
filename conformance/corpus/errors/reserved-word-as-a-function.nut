; One of the book's words may not name a function.
(def if (a b) () a)
