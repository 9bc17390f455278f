; In a macro's body, `set`, `vec` and `setv` name the global, though the caller has a local of that name.
(let place)
(defm use () () (set place (new 1)) (setv place 0 7) (vec place 0))
(def main () (place)
  (set place (new 1))
  (sys 1 (use))
  (sys 1 (vec place 0)))
