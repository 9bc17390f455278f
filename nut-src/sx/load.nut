; Load: reads an S-object from after its magic number to the newline that ends it, and leaves its
; code and data in the guest's memory. It must be as `nut gen` writes it; `nut` rewrites any other.
; untaken file: the check of nutsx has the objects that no generator writes

(enum 0xC00000 HOST-HEAP-END)

(let code-end        ; one past the last instruction
     function-names) ; by the address of the `fun` word

; The guest's pages come from the host's heap.
(def need-room (size) ()
  (if (> size (- HOST-HEAP-END (new 0))) (fault "heap is full")))

(def allocate (size) ()
  (need-room size)
  (new size))

; object = 1 last word* first last word* count symbol*
(def load-object () (first count)
  (set code-end (load-segment (read-address)))
  (set heap (load-segment (set first (read-address))))
  (set data-start first)
  (set function-names (new code-end))
  (set count (read-address))
  (while (>= (decrement count) 0) (load-symbol)))

; Gives the address after it.
(def load-segment (address) (last)
  (set last (read-address))
  (while (<= address last)
    (do (store-word address (read-word))
        (increment address)))
  address)

; symbol = name type value arity frame. Only a fault needs one, to name a function.
(def load-symbol () (name type value)
  (set name (read-name))
  (set type (read-word))
  (set value (read-word))
  (read-word)
  (read-word)
  (if (and (= type FUNCTION-ROW) (and (op-at? value S-FUN) (not (vec function-names value))))
    (setv function-names value name)))

(def op-at? (address op) ()
  (and (> address 0) (and (< address code-end) (= (& (load-word address) 255) op))))

(def read-address () (address)
  (set address (read-word))
  (if (or (< address 0) (> address GUEST-HEAP-END)) (refuse-input))
  address)

; The one blank or newline after it is read too.
(def read-word () (byte is-negative number)
  (if (set is-negative (= (set byte (sys 3)) '-')) (set byte (sys 3)))
  (while (do (if (or (< byte '0') (> byte '9')) (refuse-input))
             (set number (+ (* number 10) (- byte '0')))
             (> (set byte (sys 3)) ' '))
    0)
  (if is-negative (- 0 number) number))

(def read-name () (byte)
  (buffer-truncate spelling 0)
  (while (> (set byte (read-needed-byte)) ' ') (buffer-add spelling byte))
  (buffer-add spelling 0)
  (string-copy (buffer-words spelling)))
