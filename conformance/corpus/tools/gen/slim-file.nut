; The file of SLIM for (let g) (def main () () (while g (set g "abcdefghi"))) (let h), and its map.
; flags: --tool gen-slim
