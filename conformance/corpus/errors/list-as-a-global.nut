; A global has no initial value.
(let a (b 1))
