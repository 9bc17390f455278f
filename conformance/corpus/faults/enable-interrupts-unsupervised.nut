; Call 20 needs the supervisor.
(def main () () (sys 20))
