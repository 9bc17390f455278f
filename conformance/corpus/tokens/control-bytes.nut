; No control byte ends a comment, each is a blank elsewhere, and DEL is part of a name.
; ))))))))	)))))))))))))))))))))
(enum 1 ab n1n2n3n4n5n6n7n8n9	n11n12n14n15n16n17n18n19n20n21n22n23n24n25n27n28n29n30n31last)
(def main () () (sys 1 ab) (sys 1 last))
