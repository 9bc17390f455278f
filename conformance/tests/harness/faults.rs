//! A planted fault is found, at the right stage, by each of the tools.

use crate::{TOOLCHAIN, edited, folder, run};
use nut_chain::{Level, Machine, Toolchain};
use nut_conformance::compare::{Comparison, Unit};
use nut_conformance::{Case, Harness, Stage, Suite, fuzz};

const PRODUCT: &[(&str, &[u8])] = &[
    ("a.nut", b"(def times (a b) () (* a b))\n(def main () () (sys 1 (times 6 (* 7 1))))"),
    ("a.out", b"42"),
];

fn product() -> Vec<Case> {
    Suite::find(folder(PRODUCT).path(), &[]).unwrap().read().unwrap()
}

fn wrong_folding() -> Toolchain {
    edited("gen/passes/fold.nut", "(* a b)", "(+ a b)")
}

#[test]
fn the_first_stage_to_fail_points_at_the_fault() {
    let faults = [
        (
            edited("compiler/main.nut", "(compile)", "(do (compile) (while (< last-cell 100) 0))"),
            Stage::Compile(Machine::Nvm),
            "--max-steps",
        ),
        (
            edited("eval/main.nut", "(def main () ()", "(def main () () (sys 1 0)"),
            Stage::Interpret(Machine::Eval),
            "+042",
        ),
        (wrong_folding(), Stage::Run(Level::O1, Machine::Svm), "nut run --on svm -O1 "),
        (wrong_folding(), Stage::Run(Level::O1, Machine::Svm), "suspect the pass `fold`"),
        (
            edited("sx.txt", ":lit ", ":unused "),
            Stage::Run(Level::O0, Machine::Sx),
            "sx lacks the instruction `lit`",
        ),
        (
            edited("sx.txt", "x.ts y.ff alu.op", "x.ts y.ff alu.add"),
            Stage::Run(Level::O0, Machine::Sx),
            "-42",
        ),
    ];
    for (toolchain, stage, clue) in faults {
        let (_, failure) = &run(&toolchain, folder(PRODUCT).path(), false).failed[0];
        assert!(failure.stage == Some(stage) && failure.to_string().contains(clue), "{failure}");
    }
}

/// The system with a compiler that turns each `*` of `PRODUCT` into `op`, its operands swapped.
fn swapping(op: &str) -> Toolchain {
    let old = "(translate-operation (make-atom op 0) operands scope))";
    let new = format!(
        "(if (and (= op N-MUL) (< form-number 3))
           (make-binary {op} (translate-expression (node-next operands) scope)
                             (translate-expression operands scope))
           {old})"
    );
    edited("compiler/translate.nut", old, &new)
}

#[test]
fn a_compiler_that_rightly_departs_from_the_seed_gets_a_note() {
    let results = run(&swapping("N-MUL"), folder(PRODUCT).path(), false);
    let report = results.report(false);
    assert!(results.failed.is_empty() && report.contains("in 1 of the cases"), "{report}");
    assert!(report.contains("function `times`"), "{report}");
    assert_eq!(run(&TOOLCHAIN, folder(PRODUCT).path(), false).departures(), None);
}

#[test]
fn one_that_wrongly_departs_is_blamed_and_cannot_be_blessed() {
    let (wrong, folder) = (swapping("N-ADD"), folder(PRODUCT));
    for bless in [false, true] {
        let (_, failure) = &run(&wrong, folder.path(), bless).failed[0];
        assert_eq!(failure.stage, Some(Stage::Compile(Machine::Nvm)));
        // 6 + (7 + 1)
        for clue in ["-42", "+14", "function `times`", "nut run --on nvm"] {
            assert!(failure.to_string().contains(clue), "{failure}");
        }
    }
    assert_eq!(std::fs::read(folder.path().join("a.out")).unwrap(), b"42");
}

#[test]
fn a_compiler_that_also_breaks_the_evaluator_is_blamed_first() {
    let wrong = edited("compiler/symbols.nut", "IS-OPERATOR N-BXOR", "IS-OPERATOR N-BOR");
    let folder = folder(&[("a.nut", b"(def main () () (sys 1 (^ 1 1)))"), ("a.out", b"0")]);
    for bless in [false, true] {
        let (_, failure) = &run(&wrong, folder.path(), bless).failed[0];
        assert_eq!(failure.stage, Some(Stage::Compile(Machine::Nvm)), "{failure}");
    }
}

#[test]
fn an_object_that_ends_where_the_seeds_does_not_cannot_be_blessed() {
    let old = "(translate-operation (make-atom op 0) operands scope))";
    let new =
        "(translate-operation (make-atom (if (and (= op N-WHILE) (= form-number 1)) N-IF op) 0)
                                    operands scope))";
    let wrong = edited("compiler/translate.nut", old, new);
    let folder = folder(&[("a.nut", b"(def main () () (while 1 0) (sys 1 7))")]);
    let results = run(&wrong, folder.path(), true);
    assert!(results.report(false).contains("the seed's object does not"), "{results:?}");
    assert!(!folder.path().join("a.out").exists());
}

#[test]
fn generated_programs_agree_at_every_stage() {
    assert_eq!(fuzz::run(&Harness::new(&TOOLCHAIN), 0..64, &|| {}).unwrap(), [0; 0]);
}

#[test]
fn generated_programs_use_the_whole_language() {
    let programs: Vec<_> = (0..300).map(fuzz::Program::generate).collect();
    let all = |part: fn(&fuzz::Program) -> String| programs.iter().map(part).collect::<String>();
    let (sources, errors) = (
        all(fuzz::Program::source),
        all(|program| String::from_utf8_lossy(&program.expected().error).into()),
    );
    for word in
        "set setv vec new if while do cond else sys enum let seqi m0 f0 + - * / % & | ^ << >> = < >"
            .split(' ')
    {
        assert!(sources.contains(&format!("({word} ")), "{word}");
    }
    for cause in ["division by zero in f", "outside memory"] {
        assert!(errors.contains(cause), "{cause}");
    }
    assert!(programs.iter().filter(|program| program.expected().status == 0).count() > 200);
}

#[test]
fn the_fuzzer_shrinks_a_failure_and_saves_it_as_a_case() {
    let (broken, saved) = (wrong_folding(), folder(&[]));
    let mut harness = Harness::new(&broken);
    harness.stages =
        vec![Stage::Seed, Stage::Generate(Level::O1), Stage::Run(Level::O1, Machine::Svm)];
    let finding = fuzz::run(&harness, 0..1000, &|| {}).unwrap_err();
    let source = finding.program.source();
    assert!(source.len() < 200 && source.contains("(* "), "{source}");
    let case = finding.save(saved.path()).unwrap();
    assert!(harness.check(&case).is_err());
    Harness::new(&TOOLCHAIN).check(&case).unwrap();
}

#[test]
fn a_comparison_names_the_functions_responsible() {
    // One more microword in every binary operator.
    let slower = edited("sx.txt", ":bop ", ":bop x.sp alu.p1 ;\n");
    let [old, new] = [&*TOOLCHAIN, &slower].map(|toolchain| {
        let mut harness = Harness::new(toolchain);
        harness.stages.retain(|stage| {
            matches!(
                stage,
                Stage::Compile(Machine::Nvm)
                    | Stage::Generate(Level::O0)
                    | Stage::Run(Level::O0, Machine::Sx)
            )
        });
        harness
    });
    let comparison = Comparison::new(&old, &new, product()).unwrap();
    let changed: Vec<_> = comparison
        .figures
        .iter()
        .filter(|figure| figure.case == "a" && figure.old != figure.new)
        .collect();
    assert_eq!(
        (changed.len(), changed[0].unit, changed[0].new - changed[0].old),
        (1, Unit::Cycles, 2)
    );
    assert_eq!(
        comparison.functions(changed[0]).unwrap(),
        [("main".into(), 1), ("times".into(), 1)]
    );
    assert!(
        comparison
            .figures
            .iter()
            .any(|figure| figure.case == "(the compiler)" && figure.new > figure.old)
    );
}
