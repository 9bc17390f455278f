; Parentheses end a token, so they need no spaces around them.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def fib(n)()(if(< n 3)1(+(fib(- n 1))(fib(- n 2)))))
(def main()()(show(fib 6))(show 0))
