; The guest's memory: the same 2^24 addresses as on nvm. A page comes from the host's heap when it
; is first written and never moves; until then it reads as zeros.

(enum 24 ADDRESS-BITS)
(enum 0xC00000 GUEST-HEAP-END)
(enum 12 PAGE-BITS)
(enum 4095 PAGE-MASK PAGE-SIZE)

(let pages       ; the host address of each page, or 0
     data-start  ; the guest's first data word
     heap)       ; the guest's first unallocated word

(def start-memory () ()
  (set pages (allocate (<< 1 (- ADDRESS-BITS PAGE-BITS)))))

(defm outside? (address) () (>> address ADDRESS-BITS))
(defm page-of (address) () (vec pages (>> address PAGE-BITS)))

(def refuse-address (address) ()
  (fault-with (if (outside? address) "address outside memory" "store below the data segment")
              "  the address is " address))

; Where the host keeps the guest's word.
(def host-address (address) (page)
  (if (not (set page (page-of address)))
    (set page (setv pages (>> address PAGE-BITS) (allocate PAGE-SIZE))))
  (+ page (& address PAGE-MASK)))

(def load-word (address) (page)
  (cond ((outside? address) (refuse-address address))
        ((set page (page-of address)) (vec page (& address PAGE-MASK)))))

(def store-word (address word) (place)
  (if (or (outside? address) (< address data-start)) (refuse-address address))
  (set place (host-address address))
  (setv place 0 word))

; The guest may have written above its heap, but only in pages that exist.
(def clear-words (address end) (page)
  (while (< address end)
    (cond ((set page (page-of address))
           (setv page (& address PAGE-MASK) 0)
           (increment address))
          (else (set address (+ (| address PAGE-MASK) 1))))))

(def guest-new (size) (block)
  (if (< size 0) (fault-with "negative size for new" "  the size is " size))
  (if (> size (- GUEST-HEAP-END heap)) (fault "heap is full"))
  (set block heap)
  (clear-words block (set heap (+ block size)))
  block)

(def cell-head (cell) () (load-word cell))
(def cell-link (cell) () (load-word (+ cell 1)))
