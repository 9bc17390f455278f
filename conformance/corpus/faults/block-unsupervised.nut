; Call 22 needs the supervisor.
(def main () () (sys 22))
