; Columns count characters, not bytes, and a tab is one.
(def main (ก) ()	"éก😀" missing)
(def main () () 1)
