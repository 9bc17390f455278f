; A string that never ends is reported where it began.
(def main () () "no end)
