; A formal must be a name.
(def f (a "b") () 1)
