; A local hides a macro of its name, within its function only.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(defm limit () () 7)
(def next (limit) () (+ limit 1))

(def main () () (show (next (limit))))
