//! Faults that change no program's output must fail all the same.

use crate::{TOOLCHAIN, edited, folder};
use nut_chain::{File, Target, Toolchain};
use nut_conformance::{Case, Harness, routines, simulator};

/// How the case `name` fails `on` that machine, or nothing if it passes.
fn failure(toolchain: &Toolchain, on: &str, name: &str, files: &[(&str, &str)]) -> String {
    let folder = folder(&Vec::from_iter(files.iter().map(|file| (file.0, file.1.as_bytes()))));
    let mut harness = Harness::new(toolchain);
    harness.keep_to(&[Target::named(on).unwrap()]).unwrap();
    match Case::read(&folder.path().join(name), "a") {
        Ok(case) => harness.check(&case).err().map_or(String::new(), |it| it.to_string()),
        Err(error) => error.to_string(),
    }
}

#[test]
fn a_claim_may_name_a_machine_go_on_and_give_origins() {
    let failure = |on, claim: &str| {
        let source = format!("(def main () () 0)\n; code: {claim}\n(def f (a) () (sys 1 (+ a 2)))");
        failure(&TOOLCHAIN, on, "a.nut", &[("a.nut", &source), ("a.out", "")])
    };
    let holding = [
        ("tcode", "tcode -O1 f is fun > add result v1 #2 @add >\n;   sys 1 @sys > ret"),
        ("ucode", "ucode -O0 f has fun 1 1 > _ 1 > addi _"),
        ("wasm", "wasm -O2 f gone"),
        ("svm", "sx -O0 f has get 1 @get > lit 2 @lit"),
    ];
    for (on, claim) in holding {
        assert_eq!(failure(on, claim), "", "{claim}");
    }
    let failing = [
        ("tcode", "tcode -O1 f has add result v1 #3", "but its code is"),
        ("tcode", "tcode -O1 f has add @sys", "add result v1 #2 @add > sys 1 result @sys"),
        ("tcode", "tcode -O1 f is fun > add >\n;   ret", "should be `fun > add > ret`"),
        ("tcode", "tcode -O1 f lacks add", "should lack `add`"),
        ("tcode", "tcode -O1 f lacks plus", "a.nut:2: `plus` is not an instruction"),
        ("wasm", "wasm -O1 f lacks i32.plus", "no instruction `i32.plus`"),
        ("tcode", "tcode -O1 f has add @plus", "an opcode of N-code, not `plus`"),
        ("tcode", "tcode O1 f has add", "write `code: LEVEL"),
        ("tcode", "tcode --literal f has add", "not translated to T-code at --literal"),
        ("nvm", "nvm -O1 f has add", "what a back end makes"),
        ("svm", "-O0 f has get >", "is not an instruction"),
    ];
    for (on, claim, message) in failing {
        let failure = failure(on, claim);
        assert!(failure.contains(message), "{claim}: {failure}");
    }
}

#[test]
fn a_case_may_run_a_tool_or_choose_its_compiler() {
    let tool = |toolchain, flags: &str| {
        let (source, error) = (format!("; flags: {flags}"), "1:1: error: `)` closes nothing");
        let files = [("a.nut", &*source), ("a.in", ")"), ("a.err", error), ("a.status", "1")];
        failure(toolchain, "nvm", "a.nut", &files)
    };
    assert_eq!(tool(&TOOLCHAIN, "--tool compiler"), "");
    let wrong = edited("compiler/read.nut", "closes nothing", "is odd");
    let report = tool(&wrong, "--tool compiler");
    assert!(report.contains("is odd") && report.contains("again: nut test"), "{report}");
    assert!(tool(&TOOLCHAIN, "--tool").contains("--tool needs an entry"));
    assert!(tool(&TOOLCHAIN, "--tool compilr").contains("compilr"));
    assert!(tool(&TOOLCHAIN, "--tool gen --compiler som").contains("only one"));

    let som = |flags| {
        let source = format!("{flags}\nprint 7");
        failure(&TOOLCHAIN, "nvm", "a.som", &[("a.som", &source), ("a.out", "7")])
    };
    assert_eq!(som(""), "");
    assert!(som("// flags: --compiler som-small").contains("the small compiler does not know"));
}

#[test]
fn a_wrong_map_row_place_or_order_fails() {
    let nut = "(def f (a) () (sys 2 '?') (sys 3) (/ (+ a 1) a)) (def main () () (f 0))";
    let faults = [
        (
            "gen/s2/emit.nut",
            "  (come-from tree)\n  (put-three (if",
            "(put-three (if",
            "s2",
            "no code to the `add`",
        ),
        (
            "gen/ucode/emit.nut",
            "FUNCTION-CELL",
            "FUNCTION-NAME",
            "ucode",
            "which is no atom's cell",
        ),
        (
            "gen/wasm/support/streams.nut",
            "(count)\n  (flush)",
            "(count)",
            "wasm",
            "in another order",
        ),
        (
            "gen/wasm/support/fault.nut",
            "(< (last-cell",
            "(> (last-cell",
            "wasm",
            "and its map in `f`",
        ),
    ];
    for (path, old, new, on, message) in faults {
        let error = "fault: division by zero in f";
        let files = [("a.nut", nut), ("a.out", "?"), ("a.err", error), ("a.status", "3")];
        let failure = failure(&edited(path, old, new), on, "a.nut", &files);
        assert!(failure.contains(message), "{path}: {failure}");
    }
    let faults = [
        (
            "translate.som",
            "N_GET value node[AT]",
            "N_GET value, node[AT] + 1",
            "where its source does not start",
        ),
        ("translate.som", "node[VALUE] 0 node", "node[VALUE] 1 node", "`add` takes no argument"),
        ("write.som", "put definition[ARITY]", "put definition[FRAME]", "should end in `1 2`"),
        ("write.som", "while i < function[FRAME]", "while i < 1", "does not name each local"),
    ];
    for (path, old, new, message) in faults {
        let toolchain = edited(&format!("som/compiler/{path}"), old, new);
        let files = [("a.som", "to f one | two = one + two\nprint f 7"), ("a.out", "7")];
        let failure = failure(&toolchain, "nvm", "a.som", &files);
        assert!(failure.contains(message), "{new}: {failure}");
    }
}

#[test]
fn a_fault_in_nutsx_that_our_microprogram_never_meets_fails() {
    let faults = [
        ("sx/processor.nut", "(else (= p1 0))", "(else (= p2 0))"),
        ("sx/assemble.nut", "is defined twice", "is there twice"),
        ("sx/fault.nut", "(> ts 2)", "(> ts 99)"),
    ];
    for (path, old, new) in faults {
        let error = simulator::check(&edited(path, old, new)).unwrap_err().to_string();
        assert!(error.contains("nutsx does not do what Sx does"), "{error}");
    }
}

#[test]
fn a_fault_in_a_routine_of_ecode_that_the_back_end_never_uses_fails() {
    let mut sources = TOOLCHAIN.sources().clone();
    let old = &sources.hardware().files()["ecode2.txt"].text;
    let new = old.replace(":two.ci      y.d alu.p2", ":two.ci      x.fp y.d alu.add");
    assert_ne!(**old, new);
    sources.hardware_mut().set_file("ecode2.txt", File::new("ecode2.txt", &new));
    let error = routines::check(&Toolchain::new(sources)).unwrap_err().to_string();
    assert!(error.contains("ecode2.txt: `add2 ") && error.contains(" [[fp+5]]`"), "{error}");
}
