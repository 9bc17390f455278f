; One of the book's words may not name a constant.
(enum 1 get set)
