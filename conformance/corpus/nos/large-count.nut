; flags: --nos -O1
; A count is a whole word. A lost unit would make `main` fail.
(def try (count) (semaphore)
  (set semaphore (initsem count))
  (signal semaphore) (signal semaphore)
  (wait semaphore) (wait semaphore) (wait semaphore)
  (print-byte '.'))

(def main () () (try 0xFF) (try 0xFFFF) (try 0xFFFFFF) (try 0x7FFFFFFD))
