; Calls 25 and 26, as Som's library makes them. The answer to a request that makes no sense is -2.
(enum 1 OPEN CLOSE GET PUT)
(enum 0 READING WRITING UPDATING)

(def answer () (value) (sys 1 (set value (sys 26))) (sys 2 ' ') value)
(def ask-2 (kind a) () (sys 25 kind) (sys 25 a) (answer))
(def ask-3 (kind a b) () (sys 25 kind) (sys 25 a) (sys 25 b) (answer))
(def end-line () () (sys 2 '\n'))

(def main () (i)
  ; Handles are the lowest that are free.
  (ask-3 OPEN WRITING 'a') (ask-3 OPEN WRITING 'b') (ask-3 OPEN WRITING 'c') (ask-2 CLOSE 4)
  (ask-3 OPEN READING 'b') (ask-3 OPEN READING 'b') (end-line)
  ; A file is open only for what its mode says, and only until it is closed.
  (ask-3 PUT 3 'x') (ask-3 PUT 3 'y') (ask-2 GET 3) (ask-3 PUT 4 'x') (ask-2 GET 4)
  (ask-2 CLOSE 3) (ask-2 CLOSE 3) (ask-3 PUT 3 'x') (end-line)
  (ask-3 OPEN UPDATING 'a') (ask-2 GET 3) (ask-3 PUT 3 'z') (ask-3 OPEN READING 'a')
  (ask-2 GET 7) (ask-2 GET 7) (ask-2 GET 7) (end-line)
  ; No such file, no such mode, and no name.
  (ask-3 OPEN READING 'd') (ask-3 OPEN UPDATING 'd') (ask-3 OPEN 3 'a') (ask-2 OPEN READING) (end-line)
  ; Too few words or too many, no such request, and no such handle.
  (sys 25 OPEN) (answer) (ask-3 CLOSE 3 0) (ask-3 GET 3 0) (ask-2 PUT 3) (ask-2 5 3) (ask-3 5 3 0)
  (ask-2 GET 2) (ask-2 GET -9000000) (ask-2 GET 9000000) (end-line)
  (while (< i 9) (do (ask-3 OPEN READING 'a') (set i (+ i 1))))
  (ask-2 GET 16) (ask-2 GET 15) (ask-2 GET 16))
