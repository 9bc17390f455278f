; A function needs a body.
(def main ())
