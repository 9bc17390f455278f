; No instruction follows a last call or a return unless a jump leads to it.
; only: ucode tcode
; flags: -O0 -O1 --pass tail

; code: ucode -O1 last-call has callt > sys 11
(def last-call (a) () (if a (last-call 0) (sys 11)))

; code: tcode -O0 valued is fun > ret #7
(def valued () () 7)

(def main () () (sys 1 (valued)))
