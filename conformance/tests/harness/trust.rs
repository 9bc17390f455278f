//! Coverage, the fuzzer and mutation each find what they are for.

use crate::{TOOLCHAIN, edited};
use nut_chain::{File, Machine, Toolchain};
use nut_conformance::fuzz::{self, Depth, KINDS, Plan, Program};
use nut_conformance::mutate::{Campaign, Fate};
use nut_conformance::{Behaviour, Case, Harness, coverage};

fn case(name: &str, text: &str, output: &str) -> Case {
    let expected = Behaviour { output: output.into(), ..Behaviour::default() };
    Case::new(name, File::new(&format!("{name}.nut"), text), Vec::new(), Some(expected)).unwrap()
}

const SIGN: &str = "\
(def sign (n) ()
  (cond ((< n 0)
         (print-space)
         (if (= n -1) 1 2))
        ((> n 0) 1)
        (else 0)))
";

/// The system with `text` at the end of its library of lists.
fn with_library(text: &str) -> Toolchain {
    let mut sources = TOOLCHAIN.sources().clone();
    let old = sources.files()["lib/list.nut"].text.clone();
    sources.set_file("lib/list.nut", &format!("{old}{text}"));
    Toolchain::new(sources)
}

fn on_nvm(toolchain: &Toolchain) -> Harness<'_> {
    let mut harness = Harness::new(toolchain);
    harness.keep_to(&[Machine::Nvm.into()]).unwrap();
    harness
}

fn signs() -> [Case; 1] {
    let main =
        "(def main () () (sys 1 (sign 5)) (sys 1 (sign 0)) (list-reverse (list-prepend 1 0)))";
    [case("signs", &format!("; flags: --lib\n{main}"), "10")]
}

/// The number of line `line` of the text that `with_library` adds.
fn line_of(line: usize) -> usize {
    TOOLCHAIN.sources().files()["lib/list.nut"].text.lines().count() + line
}

fn measure(text: &str) -> coverage::Coverage {
    coverage::measure(&on_nvm(&with_library(text)), &signs(), &["lib/list".into()]).unwrap()
}

#[test]
fn coverage_names_the_outermost_gap_and_writes_lcov() {
    let found = measure(SIGN);
    let (text, lcov) = (found.text(), found.lcov());
    assert!(
        text.contains(&format!("list.nut:{}:10: `(< n 0)` is never true\n", line_of(2))),
        "{text}"
    );
    assert!(text.contains("INCOMPLETE: 1 left") && !found.is_complete(), "{text}");
    let rows = |line| {
        let start = format!("DA:{},", line_of(line));
        let counts = lcov.lines().filter(|row| row.contains(&start));
        Vec::from_iter(counts.map(|row| row.rsplit(',').next().unwrap())).concat()
    };
    // Each direction, and then the line.
    assert_eq!([2, 3, 4, 5].map(rows), ["011", "0", "--0", "111"], "{lcov}");
}

#[test]
fn a_reason_excuses_its_line_and_a_stale_one_is_reported() {
    assert!(
        measure(&SIGN.replace("(< n 0)", "(< n 0)  ; untaken: none is negative")).is_complete()
    );
    let found = measure(&SIGN.replace("        ((> n", "        ; untaken: wrong\n        ((> n"));
    let text = found.text();
    assert!(text.contains(&format!(":{}: stale reason", line_of(5))), "{text}");
    assert!(text.contains("INCOMPLETE: 2 left"), "{text}");
}

#[test]
fn only_the_changed_lines_that_no_case_runs_are_named() {
    let earlier = with_library(SIGN);
    let note = |old, new| {
        let changed = with_library(&SIGN.replace(old, new));
        coverage::note_on_changes(&on_nvm(&changed), &signs(), earlier.sources()).unwrap()
    };
    assert_eq!(note("(else 0)", "(else (- n n))"), "");
    let text = note("(print-space)", "(print-newline)");
    assert!(text.ends_with(&format!("list.nut:{}: never runs\n", line_of(3))), "{text}");
    assert_eq!(text.lines().count(), 2);
}

#[test]
fn the_short_fuzz_run_finds_a_pass_that_looks_too_little_ahead() {
    let faults = [
        // Past its budget, a question about effects must assume the worst.
        ("gen/effects.nut", "(if child ANYTHING effects)", "effects"),
        ("gen/passes/inline.nut", "(set later (tree-next later))", "(set later 0)"),
    ];
    for (path, old, new) in faults {
        let toolchain = edited(path, old, new);
        let mut harness = Harness::new(&toolchain);
        harness.keep_to(&[Machine::Svm.into()]).unwrap();
        let error = fuzz::briefly(&harness).unwrap_err().to_string();
        assert!(error.contains("a generated program goes wrong at stage `svm -O"), "{error}");
    }
}

#[test]
fn each_kind_of_program_agrees_everywhere() {
    let harness = Harness::new(&TOOLCHAIN);
    for kind in KINDS {
        let mut plan = Plan::new(&harness);
        (plan.kinds, plan.depth) = (vec![kind], Depth::OneLevel);
        plan.run(&harness, 1001..1004, &|| {}).unwrap();
    }
}

#[test]
fn a_seed_names_the_plain_program_that_it_always_has() {
    let hash = nut_chain::bootstrap::sha256(&Program::generate(7).source());
    assert_eq!(&hash[..16], "c843c4e3e81bcc92");
}

/// The fates of the mutants that have `filter` in their description, and how many more were left out.
fn fates(toolchain: &Toolchain, filter: &str) -> (Vec<Fate>, usize) {
    let campaign = Campaign::new(toolchain, signs().into(), &[filter.into()]).unwrap();
    (campaign.run(usize::MAX, 0, &|_| {}), campaign.proved_same())
}

#[test]
fn a_mutant_is_caught_or_survives_or_is_proved_the_same() {
    let text = "(def sign (n) (a b)\n(set a 1) (set b n) (set b (> b 0)) (* a b))\n";
    let (fates, proved) = fates(&with_library(text), &format!("lib/list.nut:{}:", line_of(2)));
    let fate = |change: &str| {
        let fate = fates.iter().find(|fate| fate.mutant.to_string().ends_with(change));
        fate.map(|fate| (fate.part.as_str(), fate.caught_by.as_deref()))
    };
    assert_eq!(fate("`(set b (> b 0)) (set b n)`"), Some(("lib", Some("signs"))));
    assert_eq!(fate("`b 0` -> `0 b`"), Some(("lib", Some("signs"))));
    // No case asks for the sign of 1.
    assert_eq!(fate("`0` -> `1`"), Some(("lib", None)));
    assert_eq!((fate("`(set b n) (set a 1)`"), proved), (None, 1));
}

#[test]
fn a_microword_that_is_the_same_is_left_out_and_a_wrong_one_is_caught() {
    let text = &TOOLCHAIN.sources().microprogram(nut_sx::Model::Sx2).text;
    let line = text.lines().position(|line| line.starts_with(":bop")).unwrap() + 1;
    let (fates, proved) = fates(&TOOLCHAIN, &format!("sx2.txt:{line}:"));
    // With no `so` signal, SP's output is SP anyway.
    assert!(
        proved > 0
            && fates.iter().all(|fate| !fate.mutant.to_string().ends_with("`so.sp` -> nothing"))
    );
    assert!(fates.len() > 6);
    for fate in fates {
        assert_eq!(fate.caught_by.as_deref(), Some("the check of routines"), "{}", fate.mutant);
    }
}
