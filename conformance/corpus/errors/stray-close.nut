; A closing parenthesis must close something.
(def main () () 1))
