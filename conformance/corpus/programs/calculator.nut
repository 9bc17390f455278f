; A calculator: reads an expression or `x = expression` a line, and prints its value.
;
;   sum     = product (("+" | "-") product)*
;   product = factor (("*" | "/" | "%") factor)*
;   factor  = "-" factor | primary ("^" factor)?
;   primary = number | letter ("=" sum)? | "(" sum ")"
(enum -1 end-of-input)
(let next variables problem)

(defm and (a b) () (if a b 0))
(defm or (a b) () (if a 1 b))
(defm not (a) () (= a 0))

(def between? (n low high) () (not (or (< n low) (> n high))))
(def at-line-end? () () (or (= next '\n') (= next end-of-input)))

(def print-string (s) ()
  (while (vec s 0)
    (do (sys 2 (vec s 0))
        (set s (+ s 1)))))

; Only a line's first problem is worth telling.
(def complain (message) ()
  (if (not problem) (set problem message))
  0)

(def advance () () (set next (sys 3)))

(def accept (byte) ()
  (while (= next ' ') (advance))
  (if (= next byte) (do (advance) 1)))

(def number () (n)
  (while (between? next '0' '9')
    (do (set n (+ (* n 10) (- next '0')))
        (advance)))
  n)

(def variable () (index)
  (set index (- next 'a'))
  (advance)
  (if (accept '=')
    (setv variables index (sum))
    (vec variables index)))

(def primary () (value)
  (cond ((accept '(')
         (set value (sum))
         (if (accept ')') value (complain "expected )")))
        ((between? next '0' '9') (number))
        ((between? next 'a' 'z') (variable))
        (else (complain "expected a value"))))

(def power (base exponent) ()
  (cond ((< exponent 0) (complain "negative exponent"))
        ((= exponent 0) 1)
        ((& exponent 1) (* base (power base (- exponent 1))))
        (else (power (* base base) (>> exponent 1)))))

(def factor () (value)
  (cond ((accept '-') (- 0 (factor)))
        (else (set value (primary))
              (if (accept '^') (power value (factor)) value))))

(def divisor () (value)
  (set value (factor))
  (if (= value 0)
    (do (complain "division by zero") 1)
    value))

(def more-factors (left) ()
  (cond ((accept '*') (more-factors (* left (factor))))
        ((accept '/') (more-factors (/ left (divisor))))
        ((accept '%') (more-factors (% left (divisor))))
        (else left)))

(def product () () (more-factors (factor)))

(def more-products (left) ()
  (cond ((accept '+') (more-products (+ left (product))))
        ((accept '-') (more-products (- left (product))))
        (else left)))

(def sum () () (more-products (product)))

(def answer-line () (value)
  (set problem 0)
  (set value (sum))
  (while (not (at-line-end?))
    (do (complain "expected an operator")
        (advance)))
  (if problem (print-string problem) (sys 1 value))
  (sys 2 '\n'))

(def main () ()
  (set variables (new 26))
  (while (> (advance) end-of-input) (answer-line)))
