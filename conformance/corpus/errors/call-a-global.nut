; A global cannot be called.
(let a)
(def main () () (a))
