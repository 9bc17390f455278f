; The file of U-code for (let g) (def main () () (while g (set g "abcdefghi"))) (let h), and its map.
; flags: --tool gen-ucode
