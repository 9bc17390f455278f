; A global must be declared before its use.
(def main () () late)
(let late)
