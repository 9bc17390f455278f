; A global passed as an argument keeps its value when the body changes the global.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(let global)

(def clear () () (set global 0))
(def exchange (old) () (set global 7) old)
(def after-clearing (old) () (clear) old)

(def main () ()
  (set global 1)
  (show (exchange global))
  (show (after-clearing global)))
