; flags: --nos
; One instruction can write 257 words above the highest SP that the supervisor allows. They must
; still be the process's own, so the heap that is taken next starts above them.
(let next-block)

(def measure () () (print-number (> (- next-block (vec activep NOS:LIMIT)) 257)))

(def main () ()
  (run (measure))
  (set next-block (new 1))
  (bootnos))
