; Nor may an enum stand inside a function.
(def main () () (enum 1 a))
