; Run it with: nut run --lib hello.nut
(def main () ()
  (print-line "Hello, world!"))
