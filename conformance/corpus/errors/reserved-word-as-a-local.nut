; One of the book's words may not name a local.
(def main () (vec) 1)
