; A letter that takes several bytes in UTF-8 is not a character.
(def main () () 'é')
