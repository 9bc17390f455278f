; A remainder by zero faults even when it goes to a local that is never read.
(def main () (unread)
  (set unread (+ (% 1 0) 1))
  (sys 1 1))
