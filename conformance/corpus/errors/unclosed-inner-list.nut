; Of several unclosed lists, the innermost is reported.
(def main () ()
  (do (do)
      (do 1
