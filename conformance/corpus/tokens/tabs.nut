; A tab separates tokens as a space does.
(def	main	()	()
	(sys	1	(+	3	4)))
