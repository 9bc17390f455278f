; Counting semaphores, first come first served.

; A semaphore starts with the queue of those that wait for it.
(enum NOS:QUEUE-SIZE NOS:COUNT NOS:ORDINAL NOS:SEAL NOS:SEMAPHORE-SIZE)

(let nos:semaphores-made)

; What a semaphore holds, and other memory is most unlikely to.
(defm nos:seal (semaphore) () (^ semaphore 0x5E3A90))

(defm nos:check-semaphore (semaphore call) ()
  (if (or (< semaphore 1)
          (or (> semaphore NOS:HEAP-END) (!= (vec semaphore NOS:SEAL) (nos:seal semaphore))))
    (nos:fail-argument call semaphore "a semaphore")))

(def initsem (count) (semaphore)
  (nos:start)
  (nos:enter)
  (if (< count 0) (nos:fail-argument "initsem" count "a count of 0 or more"))
  (set semaphore (new NOS:SEMAPHORE-SIZE))
  (nos:start-queue semaphore semaphore)
  (setv semaphore NOS:COUNT count)
  (setv semaphore NOS:ORDINAL (increment nos:semaphores-made))
  (setv semaphore NOS:SEAL (nos:seal semaphore))
  (nos:leave activep)
  semaphore)

(def wait (semaphore) (count)
  (nos:enter)
  (nos:check-semaphore semaphore "wait")
  (cond ((set count (vec semaphore NOS:COUNT)) (setv semaphore NOS:COUNT (- count 1)))
        ((= activep nos:main) (nos:fail-in-main "wait"))
        (else (nos:block activep semaphore)))
  (nos:leave activep))

; The unit goes straight to the first in the queue, so that no latecomer can take it.
(def signal (semaphore) ()
  (nos:enter)
  (nos:check-semaphore semaphore "signal")
  (if (nos:occupied? semaphore)
    (nos:wake (nos:first semaphore))
    (setv semaphore NOS:COUNT (+ (vec semaphore NOS:COUNT) 1)))
  (nos:leave activep))
