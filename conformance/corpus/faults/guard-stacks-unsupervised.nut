; Call 24 needs the supervisor.
(def main () () (sys 24 8))
