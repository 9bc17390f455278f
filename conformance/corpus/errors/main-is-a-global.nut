; A global named main is not a main function.
(let main)
