; Assemble: takes a microprogram's tokens, and leaves its words and labels.
; untaken file: the corpus has few microprograms; the check of nutsx damages them

(enum 4096 MOST-WORDS)
(enum 0 JUMP-WORD JUMP-LABEL JUMP-LINE JUMP-SIZE)

(let fetch         ; the first word
     labels        ; each one's word, by name
     jumps         ; the targets, which are looked up when every label is known
     word-signals  ; those of the word that is being read
     has-list      ; whether the text declares its signals
     has-decode)

; microprogram = (".s" signal*)? ".m" word* ".e"
(def assemble () (word count)
  (define-signals)
  (set labels (make-table))
  (set jumps (make-buffer))
  (set word-signals (make-buffer))
  (declare-signals)
  (set word (set fetch (new WORD-SIZE)))
  (while (not (words-ended?))
    (do (read-microword word)
        (if (> (increment count) MOST-WORDS)
          (refuse-plainly (vec word WORD-LINE) "more than 4096 words"))
        (set word (setv word WORD-FOLLOWING (setv word WORD-TARGET (new WORD-SIZE))))))
  (setv word WORD-BRANCH PAST-THE-END)
  (while token (advance))
  (resolve-jumps)
  (if (not has-decode) (refuse-plainly line "no word has `decode`, so no instruction could start")))

(def words-ended? () () (or (not token) (token? ".e")))

(def declare-signals () (signal)
  (if (set has-list (token? ".s")) (advance))
  (while (not (token? ".m"))
    (do (if (not token) (refuse-plainly line "there is no `.m` to open the words"))
        (if (declared? (set signal (named-signal)))
          (refuse line "`" token "` is declared twice, or `.s` or `.m` is missing"))
        (setv signal SIGNAL-DECLARED 1)
        (advance)))
  (advance))

(def declared? (signal) () (or (not has-list) (vec signal SIGNAL-DECLARED)))

(def named-signal () (signal)
  (if (not (set signal (table-get signals token))) (refuse line "unknown signal `" token "`"))
  signal)

; word = (":" label)* signal* ("/" label)? ";"
(def read-microword (word) (has-target is-begun)
  (buffer-truncate word-signals 0)
  (while (do (if (not (or is-begun (words-ended?))) (setv word WORD-LINE line))
             (not (token? ";")))
    (do (cond ((or (words-ended?)
                   (if (= (vec token 0) ':') is-begun (and (= (vec token 0) '/') has-target)))
               (refuse-plainly (vec word WORD-LINE) "this word has no `;`"))
              ((= (vec token 0) ':') (define-label word (+ token 1)))
              ((= (vec token 0) '/') (add-jump word (+ token 1)) (set is-begun (set has-target 1)))
              (else (add-signal word (named-signal)) (set is-begun 1)))
        (advance)))
  (advance))

(def define-label (word name) ()
  (if (table-get labels name) (refuse line "the label `" name "` is defined twice"))
  (table-put labels (string-copy name) word))

(def add-jump (word name) (jump)
  (set jump (buffer-add jumps (new JUMP-SIZE)))
  (setv jump JUMP-WORD word)
  (setv jump JUMP-LABEL (string-copy name))
  (setv jump JUMP-LINE line))

(def resolve-jumps () (index jump word)
  (while (< index (buffer-length jumps))
    (do (set jump (buffer-get jumps index))
        (set word (vec jump JUMP-WORD))
        (if (not (setv word WORD-TARGET (table-get labels (vec jump JUMP-LABEL))))
          (refuse (vec jump JUMP-LINE) "unknown label `" (vec jump JUMP-LABEL) "`"))
        (increment index))))

(def add-signal (word signal) (index field)
  (if (not (declared? signal)) (refuse line "the signal `" token "` is not declared after `.s`"))
  (while (< index (buffer-length word-signals))
    (do (check-pair (buffer-get word-signals index) signal)
        (increment index)))
  (set field (vec signal SIGNAL-FIELD))
  (if (not (& (vec word field) (vec signal SIGNAL-VALUE))) (buffer-add word-signals signal))
  (setv word field (| (vec word field) (vec signal SIGNAL-VALUE)))
  (if (= (vec word WORD-BRANCH) DECODE) (set has-decode 1)))

(def check-pair (earlier signal) ()
  (if (clash earlier signal)
    (do (blame line "`")
        (error-string (vec earlier SIGNAL-NAME))
        (error-string "` and `")
        (error-string token)
        (error-string "` both ")
        (give-up (clash earlier signal)))))
