; The compiler and the generator as two processes: reads Nut source, and writes its N-object and
; then its S-object at -O0. The generator writes nothing until it has the last block.
; untaken file: the bootstrap runs it, and holds its objects to the others

(enum 250000 TOOL-STACK)  ; both recurse as deeply as the source nests

(def compile-and-flush () ()
  (compile)
  (send-block))

(def main () ()
  (open-pipe)
  (set-stack-size TOOL-STACK)
  (set compiler-process (run (compile-and-flush)))
  (set generator-process (run (generate)))
  (bootnos))
