; A small Lisp with closures: reads expressions and prints the value of each.
;
; A value is 0, the empty list, or the address of a record: a kind and two fields.
(enum -1 end-of-input)
(enum 0 kind-field first-field second-field record-size)
(enum 1 number symbol pair closure primitive)
(enum 1 add subtract multiply less same make-pair first-of rest-of)
(let next symbols globals true quote-symbol if-symbol lambda-symbol define-symbol)

(defm and (a b) () (if a b 0))
(defm or (a b) () (if a 1 b))
(defm not (a) () (= a 0))

; Address 0 reads as 0, so the empty list has kind 0.
(defm kind (value) () (vec value kind-field))
(def car (value) () (vec value first-field))
(def cdr (value) () (vec value second-field))
(def second (list) () (car (cdr list)))
(def third (list) () (second (cdr list)))

(def make (its-kind first rest) (record)
  (set record (new record-size))
  (setv record kind-field its-kind)
  (setv record first-field first)
  (setv record second-field rest)
  record)

(def cons (first rest) () (make pair first rest))
(def make-number (n) () (make number n 0))

; Printing

(def print-string (s) ()
  (while (vec s 0)
    (do (sys 2 (vec s 0))
        (set s (+ s 1)))))

(def print-items (list) ()
  (print (car list))
  (set list (cdr list))
  (cond ((= (kind list) pair) (sys 2 ' ') (print-items list))
        (list (print-string " . ") (print list))))

(def print (value) ()
  (cond ((not value) (print-string "()"))
        ((= (kind value) number) (sys 1 (car value)))
        ((= (kind value) symbol) (print-string (car value)))
        ((= (kind value) pair) (sys 2 '(') (print-items value) (sys 2 ')'))
        (else (print-string "#<function>"))))

(def fail (message value) ()
  (print-string message)
  (print value)
  (sys 2 '\n')
  (sys 14 1))

; Reading

(def string= (s t) ()
  (and (= (vec s 0) (vec t 0))
       (or (not (vec s 0)) (string= (+ s 1) (+ t 1)))))

(def intern (name) (list)
  (set list symbols)
  (while (and list (not (string= name (car (car list)))))
    (set list (cdr list)))
  (car (if list list (set symbols (cons (make symbol name 0) symbols)))))

(def advance () () (set next (sys 3)))
(def digit? () () (and (> next '/') (< next ':')))
(def in-name? () () (and (> next ' ') (not (or (= next '(') (= next ')')))))

; Skip blanks, and say whether any input is left.
(def more? () ()
  (while (or (= next ' ') (= next '\n')) (advance))
  (> next end-of-input))

(def read-number () (n)
  (while (digit?)
    (do (set n (+ (* n 10) (- next '0')))
        (advance)))
  (make-number n))

(def read-symbol () (name last)
  (set last (set name (new 1)))
  (while (in-name?)
    (do (setv last 0 next)
        (set last (new 1))
        (advance)))
  (intern name))

(def read-items () ()
  (cond ((not (more?)) (fail "unclosed list: " 0))
        ((= next ')') (advance) 0)
        (else (cons (read) (read-items)))))

(def read () ()
  (cond ((= next '(') (advance) (read-items))
        ((= next '\'') (advance) (cons quote-symbol (cons (read) 0)))
        ((digit?) (read-number))
        (else (read-symbol))))

; Evaluation. An environment is a list of (symbol . value) pairs.

(def find (name bindings) ()
  (cond ((not bindings) 0)
        ((= (car (car bindings)) name) (car bindings))
        (else (find name (cdr bindings)))))

(def look-up (name environment) (binding)
  (cond ((set binding (find name environment)) (cdr binding))
        ((set binding (find name globals)) (cdr binding))
        (else (fail "unbound: " name))))

(def bind (names values environment) ()
  (if names
    (bind (cdr names) (cdr values) (cons (cons (car names) (car values)) environment))
    environment))

(def define (name value) ()
  (set globals (cons (cons name value) globals))
  name)

(def same? (a b) ()
  (if (and (= (kind a) number) (= (kind b) number))
    (= (car a) (car b))
    (= a b)))

(def apply-primitive (code a b) ()
  (cond ((= code add) (make-number (+ (car a) (car b))))
        ((= code subtract) (make-number (- (car a) (car b))))
        ((= code multiply) (make-number (* (car a) (car b))))
        ((= code less) (if (< (car a) (car b)) true))
        ((= code same) (if (same? a b) true))
        ((= code make-pair) (cons a b))
        ((= code first-of) (car a))
        ((= code rest-of) (cdr a))))

; A closure holds its lambda expression and the environment it was made in.
(def apply (function values) ()
  (cond ((= (kind function) primitive)
         (apply-primitive (car function) (car values) (if (cdr values) (second values))))
        ((= (kind function) closure)
         (evaluate (third (car function))
                   (bind (second (car function)) values (cdr function))))
        (else (fail "not a function: " function))))

(def evaluate-each (list environment) ()
  (if list
    (cons (evaluate (car list) environment) (evaluate-each (cdr list) environment))))

(def evaluate-form (head form environment) ()
  (cond ((= head quote-symbol) (second form))
        ((= head lambda-symbol) (make closure form environment))
        ((= head define-symbol) (define (second form) (evaluate (third form) environment)))
        ((= head if-symbol)
         (evaluate (if (evaluate (second form) environment) (third form) (third (cdr form)))
                   environment))
        (else (apply (evaluate head environment) (evaluate-each (cdr form) environment)))))

(def evaluate (expression environment) ()
  (cond ((= (kind expression) symbol) (look-up expression environment))
        ((= (kind expression) pair) (evaluate-form (car expression) expression environment))
        (else expression)))

(def define-primitive (name code) () (define (intern name) (make primitive code 0)))

(def set-up () ()
  (set true (intern "t"))
  (set quote-symbol (intern "quote"))
  (set if-symbol (intern "if"))
  (set lambda-symbol (intern "lambda"))
  (set define-symbol (intern "define"))
  (define-primitive "+" add)
  (define-primitive "-" subtract)
  (define-primitive "*" multiply)
  (define-primitive "<" less)
  (define-primitive "=" same)
  (define-primitive "cons" make-pair)
  (define-primitive "car" first-of)
  (define-primitive "cdr" rest-of))

(def main () ()
  (set-up)
  (advance)
  (while (more?)
    (do (print (evaluate (read) 0))
        (sys 2 '\n'))))
