; Hash tables from strings to words. A table doubles when it is full, so look-ups stay quick.

(enum 0 TABLE-BUCKETS TABLE-MASK TABLE-COUNT TABLE-SIZE)
(enum 0 TABLE-ENTRY-NEXT TABLE-ENTRY-HASH TABLE-ENTRY-KEY TABLE-ENTRY-VALUE TABLE-ENTRY-SIZE)

(def make-table () (table)
  (set table (new TABLE-SIZE))
  (table-resize table 64)
  table)

(def table-count (table) () (vec table TABLE-COUNT))

; The high bits of the hash are mixed in, since the low ones depend on few bits of the key.
(def table-index (table hash) () (& (+ (>> hash 15) hash) (vec table TABLE-MASK)))

; The entry for `key`, whose hash is known; or 0.
(def table-entry (table key hash) (buckets entry)
  (set buckets (vec table TABLE-BUCKETS))
  (set entry (vec buckets (table-index table hash)))
  (while (and entry
              (not (and (= (vec entry TABLE-ENTRY-HASH) hash)
                        (string= (vec entry TABLE-ENTRY-KEY) key))))
    (set entry (vec entry TABLE-ENTRY-NEXT)))
  entry)

; The value for `key`, or 0.
(def table-get (table key) (entry)
  (set entry (table-entry table key (string-hash key)))
  (and entry (vec entry TABLE-ENTRY-VALUE)))

; The table keeps `key` itself, not a copy.
(def table-put (table key value) (hash entry)
  (set hash (string-hash key))
  (set entry (table-entry table key hash))
  (if (not entry) (set entry (table-add-entry table key hash)))
  (setv entry TABLE-ENTRY-VALUE value))

(def table-add-entry (table key hash) (entry)
  (if (> (table-count table) (vec table TABLE-MASK))
    (table-resize table (* (table-count table) 2)))
  (setv table TABLE-COUNT (+ (table-count table) 1))
  (set entry (new TABLE-ENTRY-SIZE))
  (setv entry TABLE-ENTRY-HASH hash)
  (setv entry TABLE-ENTRY-KEY key)
  (table-link table entry))

(def table-link (table entry) (buckets index)
  (set buckets (vec table TABLE-BUCKETS))
  (set index (table-index table (vec entry TABLE-ENTRY-HASH)))
  (setv entry TABLE-ENTRY-NEXT (vec buckets index))
  (setv buckets index entry))

; `size` is a power of two. A table that grows has as many entries as old buckets.
(def table-resize (table size) (old index entry following)
  (set old (vec table TABLE-BUCKETS))
  (setv table TABLE-BUCKETS (new size))
  (setv table TABLE-MASK (- size 1))
  (while (< index (table-count table))
    (do (set entry (vec old index))
        (while entry
          (do (set following (vec entry TABLE-ENTRY-NEXT))
              (table-link table entry)
              (set entry following)))
        (increment index))))
