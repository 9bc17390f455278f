; A macro has no locals.
(defm swap (a b) (held) 1)
