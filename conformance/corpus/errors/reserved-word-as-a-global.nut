; One of the book's words may not name a global.
(let old new)
