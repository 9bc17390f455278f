; The run-time support of a module. This runs before the program's own `main`. The back end calls the
; rest by name: see `server-of` and `call-support`.
; untaken file: it runs only inside modules, where nothing counts branches

(def main () ()
  (set heap (sys GET-HEAP-START))
  (set memory-end (memory-size))
  (start-streams))
