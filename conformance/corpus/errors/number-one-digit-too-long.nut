; A number whose first digits only just fit is still refused.
(def main () () 0xFFFF00000)
