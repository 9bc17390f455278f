; With no request for a report, a refusal is a plain line.
; flags: --tool nutsx
; raw: err
