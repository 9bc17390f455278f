; Call 21 needs the supervisor.
(def main () () (sys 21))
