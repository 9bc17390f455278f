//! A directive takes effect, or is reported.

use crate::{TOOLCHAIN, edited, folder, run};
use nut_chain::{Level, Machine, Target, Toolchain, targets};
use nut_conformance::{Case, Cost, Harness, Stage};

/// On Sx at -O0 it takes call 8, lit 4, lit 4, mul 4, sys 2, ret 8 and end 2: 32 cycles.
const ANSWER: &str = "(def main () () (sys 1 (* 6 7)))";

fn report_on(toolchain: &Toolchain, source: &str) -> String {
    let files = [("a.nut", source.as_bytes()), ("a.out", b"42")];
    run(toolchain, folder(&files).path(), false).report(true)
}

fn report(top: &str) -> String {
    report_on(&TOOLCHAIN, &format!("{top}\n{ANSWER}"))
}

fn cost(harness: &Harness, top: &str) -> Cost {
    let source = format!("{top}\n{ANSWER}");
    let folder = folder(&[("a.nut", source.as_bytes()), ("a.out", b"42")]);
    harness.check(&Case::read(&folder.path().join("a.nut"), "a").unwrap()).unwrap()
}

#[test]
fn a_slip_in_a_directive_is_an_error() {
    let slips = [
        ("code: O1 main has inc", "write `code: LEVEL"),
        ("code: –O1 main has inc", "write `code: LEVEL"),
        ("code: main has inc", "write `code: LEVEL"),
        ("code: main is lit > ret", "write `code: LEVEL"),
        ("code: helper gone", "write `code: LEVEL"),
        ("code -O1 main has inc", "write `code:`, with a colon"),
        ("cdoe: -O1 main has inc", "write `code:`, not `cdoe:`"),
        ("skp: eval", "write `skip:`"),
        ("budgets: sx -O0 cycles 5", "write `budget:`"),
        ("budget: sx cycles 5", "sx needs a level"),
        ("budget: sx O3 cycles 5", "write `budget: MACHINE"),
        ("budget: sx -O3 cycle 5", "write `budget: MACHINE"),
        ("budget: sx -O3 cycles many", "a budget needs a number"),
        ("budget: nvm -O3 instructions 5", "nvm runs N-code"),
        ("budget: svm -O3 cycles 5", "svm counts no cycles"),
        ("budget: sx --literal cycles 5", "the case is not run on sx --literal"),
        ("budget: sx -O3 cycles 5\n; skip: sx", "the case is not run on sx -O3"),
        ("sweep: 3", "`sweep:` takes the number"),
        ("sweep: 2", "the case has no --nos"),
        ("flags: --max-steps 5 --max-steps 6", "--max-steps is given twice"),
    ];
    for (directive, message) in slips {
        let report = report(&format!("; {directive}"));
        assert!(report.contains(&format!("a.nut:1: {message}")), "{directive}: {report}");
        assert!(report.contains("FAILED"), "{directive}: {report}");
    }
    for stray in ["\n; skip: eval", " ; only: sx", "\n; budget: nvm instructions 1"] {
        let report = report_on(&TOOLCHAIN, &format!("{ANSWER}{stray}"));
        assert!(report.contains("a directive must come before the code"), "{report}");
    }
}

#[test]
fn one_that_does_nothing_gets_a_note_and_prose_gets_none() {
    let idle = [
        ("; flags: --quantum 5", "--quantum does nothing"),
        ("; only: nvm\n; flags: -O2", "-O2 does nothing"),
        ("; flags: --literal --pass fold\n; only: nvm", "--pass does nothing"),
        ("; flags --lib", "only a comment"),
        ("; code: my own", "is taken as a comment"),
    ];
    for (top, note) in idle {
        let report = report(top);
        assert!(report.contains(note) && report.contains("\nok: 1 case"), "{report}");
    }
    let prose = "; Note: this.\n; Only one call.\n; Mode: fast\n; Skip the rest.\n; On: Monday";
    assert!(report(prose).starts_with("ok"));
}

#[test]
fn a_budget_holds_to_the_cycle() {
    assert!(
        report("; budget: sx -O0 cycles 32\n; budget: svm -O0 instructions 7").starts_with("ok")
    );
    let overruns = [
        ("sx -O0 cycles 31", "`sx -O0`: it takes 32 cycles, over its budget of 31"),
        ("svm -O0 instructions 6", "it executes 7 instructions"),
        ("sx2 -O0 size 7", "it has code of size 8"),
    ];
    for (budget, complaint) in overruns {
        let report = report(&format!("; budget: {budget}"));
        assert!(report.contains(complaint), "{report}");
    }
}

#[test]
fn a_claim_about_a_case_that_does_not_compile_is_an_error() {
    let files: [(&str, &[u8]); 1] = [("a.nut", b"; code: -O0 main has inc\n(def main () () x)")];
    let report = run(&TOOLCHAIN, folder(&files).path(), true).report(true);
    assert!(report.contains("could never fail"), "{report}");
}

#[test]
fn the_further_targets_follow_the_directives() {
    let harness = Harness::new(&TOOLCHAIN);
    let [plain, no_sx, no_nvm] = ["", "; skip: sx", "; skip: nvm"].map(|top| cost(&harness, top));
    let levels = |cost: &Cost, target: &Target| {
        Level::EXACT.map(|level| cost.at(Stage::running(target, level)).is_some())
    };
    for target in targets().iter().filter(|target| target.machine.is_none()) {
        assert_eq!(levels(&plain, target), [true, false, false, true], "{target}");
        assert_eq!(levels(&no_sx, target)[0], !target.has_cycles, "{target}");
        assert_eq!(levels(&no_nvm, target), [false; 4], "{target}");
        let named = cost(&harness, &format!("; only: {target}\n; flags: -O1"));
        assert_eq!(levels(&named, target), [false, true, false, false], "{target}");
        assert!(!plain.table("a").contains(target.name));
    }
}

#[test]
fn a_harness_can_keep_to_one_machine() {
    let mut harness = Harness::new(&TOOLCHAIN);
    harness.keep_to(&[Machine::Sx2.into()]).unwrap();
    let cost = cost(&harness, "; flags: -O2");
    let stages = Vec::from_iter(cost.measures().map(|(stage, _)| stage.to_string()));
    assert_eq!(stages, ["compiler on nvm", "nvm", "generator -O2", "sx2 -O2"]);
}

/// The system with a compiler that knows `times` as another name for `*`, and a kernel that uses it.
fn beyond_the_seed() -> Toolchain {
    let symbols = &TOOLCHAIN.sources().files()["compiler/symbols.nut"].text;
    let line = symbols.lines().find(|line| line.contains("\"^\"")).unwrap();
    let call = line[..line.find("\"^\"").unwrap()].rsplit('(').next().unwrap();
    let added = format!("({call}\"times\" IS-OPERATOR N-MUL) ({call}\"^\"");
    let mut sources =
        edited("compiler/symbols.nut", &format!("({call}\"^\""), &added).sources().clone();
    let kernel =
        format!("{}(def twice (n) () (times n 2))", sources.files()["nos/report.nut"].text);
    sources.set_file("nos/report.nut", &kernel);
    Toolchain::new(sources)
}

#[test]
fn one_case_can_leave_out_the_seed() {
    let (toolchain, source) = (beyond_the_seed(), ANSWER.replace('*', "times"));
    let report = report_on(&toolchain, &source);
    assert!(report.contains("at stage `seed`") && report.contains("`; skip: seed`"), "{report}");
    assert!(report_on(&toolchain, &format!("; skip: seed\n{source}")).starts_with("ok"));
    assert!(!report_on(&TOOLCHAIN, &source).contains("skip: seed"));

    let report = report_on(&toolchain, "; flags: --nos\n(def main () () (sys 1 (twice 21)))");
    assert!(
        report.contains("the seed cannot compile the library") && report.contains("\nok"),
        "{report}"
    );
}

#[test]
fn a_machine_that_lacks_a_new_instruction_is_skipped_with_a_note() {
    // The generator gives `lit` a new opcode, for which only Sx has a routine.
    let mut sources = edited("sx.txt", ":lit ", ":op70 :lit ").sources().clone();
    let codes = sources.files()["codes/scode.nut"].text.replace("S-LIT ", "S-OLD-LIT ");
    sources.set_file("codes/scode.nut", &format!("{codes}(enum 70 S-LIT)"));
    let report = report_on(&Toolchain::new(sources), &format!("; flags: -O0\n{ANSWER}"));
    assert!(report.contains("\nok: 1 case") && !report.contains("sx lacks"), "{report}");
    for machine in ["svm", "sx2"] {
        assert!(
            report.contains(&format!("{machine} lacks the instruction `op70`, and was skipped")),
            "{report}"
        );
    }
}
