; The back end for WebAssembly reads its support after the program.
; flags: --tool gen-wasm
; raw: err
