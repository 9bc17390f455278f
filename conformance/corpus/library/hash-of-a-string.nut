; flags: --lib
; A string's hash is its bytes as digits of radix 613: 97 * 613 + 98.
(def main () () (print-number (string-hash "ab")))
