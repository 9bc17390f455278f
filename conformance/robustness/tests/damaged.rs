//! Seeded property tests: good files, damaged a little, through each reader.

use nut_chain::{Host, Level, Site, Source};
use nut_robustness::TOOLCHAIN;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed, TestRunner};

const SOURCE: &str = r#"
(let total text) ; globals
(enum -2 A B C)
(defm twice (e) () (do e e))
(def % (a b) (| a b))
(def add (n) (i)
  (while (< i n) (twice (set i (+ i 0x1))))
  (cond ((= n 'a') B) ((> n 70000000) (setv text 0 n)) (else (% i C))))
(def main () ()
  (set text "a\n\"(")
  (sys 1 (set total (add (vec text 1)))))
"#;

const SPARE_PARTS: &[&str] = &[
    "(",
    ")",
    "()",
    "\"",
    "'",
    "\\",
    ";",
    "\n",
    "0",
    "1",
    "2",
    "-1",
    "19",
    "255",
    "16777215",
    "4294967296",
    "def",
    "defm",
    "cond",
    "else",
    "main",
    "sys",
    "é",
    "“",
    "\u{a0}",
    "\u{feff}",
    "/fetch",
    ":x",
    "decode",
    "trap",
    "mW",
    ".e",
    "skipu",
    "2147483647",
    "-2147483648",
    "*",
    "IP-1",
    "L1",
    "1:",
    "||",
    "SSET",
    "GOTO",
    "DATA",
];

/// `text` with up to three of its fields removed, replaced, doubled or cut short.
fn damaged(text: &str) -> impl Strategy<Value = Vec<u8>> + use<> {
    let fields: Vec<String> =
        text.split_inclusive([' ', '\n', '(', ')']).map(String::from).collect();
    let edit = (any::<Index>(), any::<Index>(), select(SPARE_PARTS), 0..16);
    prop::collection::vec(edit, 1..=3).prop_map(move |edits| {
        let mut fields = fields.clone();
        for (here, there, part, kind) in edits {
            let (here, other) = (here.index(fields.len()), there.get(&fields).clone());
            match kind {
                0 => fields.truncate(here + 1),
                1..4 => fields[here].clear(),
                4..8 => fields[here] = other,
                8..10 => fields.insert(here, other),
                10..12 => fields.insert(here, part.into()),
                _ => fields[here] = format!("{part} "),
            }
        }
        fields.concat().into_bytes()
    })
}

fn holds(check: impl Fn(&[u8]), cases: u32, inputs: impl Strategy<Value = Vec<u8>>) {
    let config = Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    };
    let result = TestRunner::new(config).run(&inputs, |bytes| {
        check(&bytes);
        Ok(())
    });
    if let Err(proptest::test_runner::TestError::Fail(reason, bytes)) = result {
        panic!("{reason}\nfor:\n{}", String::from_utf8_lossy(&bytes));
    }
}

fn compiled() -> nut_chain::Compiled {
    TOOLCHAIN.compile(&Source::new("sample.nut", SOURCE), None).unwrap()
}

#[test]
fn damaged_sources() {
    holds(nut_robustness::source, 500, damaged(SOURCE));
}

#[test]
fn random_bytes_as_source() {
    holds(nut_robustness::source, 200, prop::collection::vec(any::<u8>(), 0..40));
}

#[test]
fn damaged_nobjects() {
    holds(nut_robustness::nobject, 2000, damaged(&compiled().text));
}

#[test]
fn damaged_sobjects() {
    let generated =
        TOOLCHAIN.generate(&compiled().object, &Level::O3.into(), Host::default()).unwrap();
    holds(nut_robustness::sobject, 1000, damaged(&generated.text));
}

/// It has a table, a counted loop, a last call and a deep one, whose instructions have the most to check.
const BUSY_SOURCE: &str = r#"
(let g)
(def pick (k a b) () (cond ((= k 0) a) ((= k 1) b) ((= k 2) 9000) ((= k 4) g) (else (pick 0 b a))))
(def sum (n) (i s v)
  (set v (new 2))
  (while (< i n) (do (setv v 1 (pick i 5 6)) (set s (+ s (vec v 1))) (set i (+ i 1))))
  s)
(def deep (n) () (if n (- (deep (- n 1)) (sum n)) (set g "a")))
(def main () () (sys 1 (deep 4)))
"#;

#[test]
fn damaged_objects_of_the_interpreted_sets() {
    let object = TOOLCHAIN.compile(&Source::new("busy.nut", BUSY_SOURCE), None).unwrap().object;
    for set in nut_robustness::interpreted_sets() {
        let made = TOOLCHAIN.translate(&object, set, &Level::O2.into(), Site::default()).unwrap();
        let text = String::from_utf8_lossy(made.image.bytes());
        holds(|bytes| nut_robustness::image(set, bytes), 1500, damaged(&text));
    }
}

#[test]
fn damaged_slim_with_its_library() {
    let text = r#"SECTION a EXTERNAL L1 "WRITEF" EXTERNAL L2 "READN" ENTRY L3 "START" || both
        3: DATA L4 5: DATA "%N %C %S*N" @main 4: SSETI P2 SRELI 2 LD L5 PUSH SRELI 2 LD IL2 CALL 0
        STKLD '*'' STKLD L5 STKLD IL1 CALL 4 SGET SREL SWITCHON 1 L6 7 L4 6: RTRN END"#;
    holds(|bytes| nut_robustness::image(nut_targets::SLIM, bytes), 1500, damaged(text));
}

#[test]
fn damaged_microprograms() {
    holds(
        nut_robustness::microprogram,
        200,
        prop_oneof![damaged(nut_microcode::SX), damaged(nut_microcode::SX2)],
    );
}

#[test]
fn svm_and_sx_agree_when_a_push_lands_on_the_local_that_it_reads() {
    // call main, end; main: fun 2, lit 7, put 1, add, add, get 1, sys 1, sys 13, ret 2
    nut_robustness::sobject(b"5678920 1 11 800 23 550 1823 281 1 1 280 292 3364 532 1000 999");
}
