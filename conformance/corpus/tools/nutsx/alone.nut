; With no request for a report, standard error is the guest's. The code is: lit 0, sys 15, call f;
; and in f: sys 99. The data lies as high as it can.
; flags: --tool nutsx
; raw: err
