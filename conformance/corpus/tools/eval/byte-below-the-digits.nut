; The evaluator reads only digits.
; flags: --tool eval
; raw: err
