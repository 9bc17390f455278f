; T-code keeps room for temporaries: 249 variables fit, and 250 do not.
; flags: --tool gen-tcode
; raw: err
