; The file of S2 for (let g) (def main () () (while g (set g "abcdefghi"))) (let h), and its map.
; flags: --tool gen-s2
