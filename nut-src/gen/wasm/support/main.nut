; The run-time support of a module. This runs before the program's own `main`. The back end calls the
; rest by name: see `server-of` and `call-support`.

(def main () ()
  (set heap (sys GET-HEAP-START))
  (start-streams))
