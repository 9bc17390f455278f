; A definition starts with its word, and not with a list.
((def) main () () 0)
