; The compiler as a program: reads Nut source, and writes its N-object.

(def main () () (compile))
