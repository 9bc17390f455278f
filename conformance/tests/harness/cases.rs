//! The files of a case.

use crate::{TOOLCHAIN, folder, run};
use nut_conformance::{Suite, snapshot};
use std::fs;

const ECHO: &str = "(def main () (c)\n  (while (> (set c (sys 3)) -1) (sys 2 c))\n  (sys 15 '!') (sys 15 10) (sys 14 7))\n";

fn report(files: &[(&str, &[u8])]) -> String {
    run(&TOOLCHAIN, folder(files).path(), false).report(true)
}

fn utf16(text: &str) -> Vec<u8> {
    [0xFEFF].into_iter().chain(text.encode_utf16()).flat_map(u16::to_le_bytes).collect()
}

#[test]
fn files_may_be_saved_in_any_usual_way() {
    let ways: [fn(&str) -> Vec<u8>; 6] = [
        |text| text.into(),
        |text| format!("\u{FEFF}{text}").into(),
        |text| text.replace('\n', "\r\n").into(),
        |text| text.replace('\n', "\r").into(),
        |text| utf16(&text.replace('\n', "\r\n")),
        |text| format!("{text}\x1A").into(),
    ];
    let source = format!("; skip: sx2\n{ECHO}");
    let costs = ways.map(|save| {
        let [source, lines, error, status] = [&*source, "é\nb\n", "!\n", "7\n"].map(save);
        let files = [
            ("A.NUT", &*source),
            ("A.IN", &lines),
            ("a.out", &lines),
            ("A.Err", &error),
            ("A.status", &status),
        ];
        let results = run(&TOOLCHAIN, folder(&files).path(), false);
        assert!(results.failed.is_empty(), "{}", results.report(true));
        results.passed[0].1.table("a")
    });
    assert!(costs.iter().all(|cost| *cost == costs[0]));
}

#[test]
fn only_one_final_newline_is_forgiven() {
    let is_ok = |printed: &str, expected: &str| {
        let files = [
            ("a.nut", ECHO),
            ("a.in", printed),
            ("a.out", expected),
            ("a.err", "!"),
            ("a.status", "7"),
        ];
        report(&files.map(|(name, text)| (name, text.as_bytes()))).starts_with("ok")
    };
    assert!(is_ok("a\n", "a") && is_ok("a", "a\r\n") && is_ok("", "\n"));
    assert!(!is_ok("a\n\n", "a") && !is_ok("a ", "a"));
}

#[test]
fn what_cannot_be_seen_is_shown_in_a_difference() {
    let source = b"(def main () () (sys 1 42) (sys 2 10) (sys 1 7))";
    for (golden, shown) in [
        ("42  \n7", "-42··\n"),
        ("42\n7 ", "-7·"),
        ("42\u{a0}\n7", "-42\\u{a0}"),
        ("42\t\n7", "-42\\t"),
    ] {
        let report = report(&[("a.nut", source), ("a.out", golden.as_bytes())]);
        assert!(report.contains(shown), "{report}");
    }
}

#[test]
fn raw_files_are_exact() {
    let raw = format!("; raw: in out\n{ECHO}");
    let is_ok = |source: &str, input: &[u8], output: &[u8]| {
        let files = [
            ("a.nut", source.as_bytes()),
            ("a.in", input),
            ("a.out", output),
            ("a.err", b"!\n"),
            ("a.status", b"7"),
        ];
        report(&files).starts_with("ok")
    };
    assert!(is_ok(&raw, b"\xFF\xFEa\r\n\x1A", b"\xFF\xFEa\r\n\x1A"));
    assert!(
        !is_ok(&raw, b"a\n", b"a\r\n")
            && !is_ok(&raw, b"a\r\n", b"a\n")
            && !is_ok(&raw, b"a\n", b"a")
    );
    // Zero bytes give away a file that is not text, even without the directive.
    assert!(is_ok(ECHO, b"a\0b\r\n", b"a\0b\r\n") && !is_ok(ECHO, b"a\0b\r\n", b"a\0b\n\n"));
}

#[test]
fn a_malformed_directive_is_told_with_its_line() {
    let directives = [
        ("flags: --libb", "unknown flag `--libb`"),
        ("flags: --quantum", "--quantum needs a number"),
        ("flags: --max-steps 0", "--max-steps needs a number"),
        ("flag: --lib", "write `flags:`"),
        ("only: sx3", "`sx3` is not a machine"),
        ("skip:", "`skip:` needs something"),
        ("skip: nvm eval svm sx sx2", "this leaves no machine"),
        ("raw: status", "`raw:` takes in, out or err"),
        ("code: --literal main has ret", "the case is not translated at --literal"),
        ("code: -O1 main", "write `code: LEVEL"),
        ("code: -O1 main lacks ad", "`ad` is not an instruction"),
    ];
    for (directive, message) in directives {
        let report = report(&[(
            "a.nut",
            format!("; Note: a comment.\n; {directive}\n(def main () () 0)").as_bytes(),
        )]);
        assert!(report.contains(&format!("a.nut:2: {message}")), "{report}");
    }
    assert!(
        report(&[("a.nut", b"(def main () () 0)\n; flags: --lib")])
            .contains("a.nut:2: a directive must come before")
    );
    assert!(
        report(&[("a.nut", b"(def main () () 0)"), ("a.status", b"three")])
            .contains("a.status:1: a status is a number")
    );
}

#[test]
fn a_claim_about_code_can_fail() {
    let report = |claim: &str| {
        report(&[(
            "a.nut",
            format!("; code: -O0 main {claim}\n(def main () () (sys 14 (+ 0 0)))").as_bytes(),
        )])
    };
    for claim in
        ["has add, lit 0 > add", "lacks sub, lit 1, add > add", "is lit 0 > lit > add > sys > ret"]
    {
        assert!(report(claim).contains("\nok"), "{claim}");
    }
    for claim in ["has sub", "has add > lit", "lacks sub, add", "is lit > lit > add", "gone"] {
        assert!(report(claim).contains("at stage `generator -O0`: `main` should"), "{claim}");
    }
}

#[test]
fn diagnostics_count_lines_in_the_cases_own_file() {
    let source = b"; flags: --lib\n(def main () () (print-number x))\n";
    let report = report(&[
        ("a.nut", source),
        ("a.err", b"2:31: error: `x` is not defined\n"),
        ("a.status", b"1"),
    ]);
    assert!(report.starts_with("ok"), "{report}");
}

#[test]
fn blessing_writes_what_is_missing_and_then_nothing() {
    let folder = folder(&[("A.NUT", b"(def main () () (sys 1 42) (/ 1 0))")]);
    let report = run(&TOOLCHAIN, folder.path(), false).report(false);
    assert!(report.contains("has no expected output") && report.contains("A.OUT"), "{report}");
    assert_eq!(run(&TOOLCHAIN, folder.path(), true).blessed, ["A"]);
    let written = ["A.OUT", "A.ERR", "A.STATUS"]
        .map(|name| fs::read_to_string(folder.path().join(name)).unwrap());
    assert_eq!(written, ["42", "fault: division by zero in main\n", "3\n"]);
    assert!(run(&TOOLCHAIN, folder.path(), true).blessed.is_empty());
}

#[test]
fn a_case_that_expects_nothing_is_pointed_out() {
    let folder = folder(&[("a.nut", b"(def main () () 0)")]);
    assert!(
        run(&TOOLCHAIN, folder.path(), false)
            .report(false)
            .starts_with("note: a has no expected output")
    );
    assert_eq!(run(&TOOLCHAIN, folder.path(), true).blessed, ["a"]);
    assert!(run(&TOOLCHAIN, folder.path(), false).report(false).starts_with("ok"));
}

#[test]
fn blessing_refuses_while_stages_disagree() {
    // The heap starts somewhere else in S-code.
    let folder = folder(&[("a.nut", b"(def main () () (sys 1 (new 1)))"), ("a.out", b"old")]);
    let report = run(&TOOLCHAIN, folder.path(), true).report(false);
    assert!(report.contains("at stage `svm -O0`: it disagrees with `nvm`"), "{report}");
    assert_eq!(fs::read(folder.path().join("a.out")).unwrap(), b"old");
}

#[test]
fn finding_nothing_is_an_error() {
    let error = |files: &[(&str, &[u8])], filters: &[String]| {
        Suite::find(folder(files).path(), filters).unwrap_err().to_string()
    };
    assert!(error(&[("a.out", &b""[..]), ("._a.nut", b"")], &[]).contains("has no cases"));
    assert!(error(&[("a.nut", &b""[..])], &["b".into()]).contains("has `b` in its name"));
}

#[test]
fn snapshots_notice_any_change_but_that_of_line_ends() {
    let (cases, costs) =
        (folder(&[("a.nut", b"(def main () () 0)")]), folder(&[("old.snap", b"")]));
    let results = run(&TOOLCHAIN, cases.path(), false);
    let tables = snapshot::render([("topic/a", &results.passed[0].1)]);
    let drift = || snapshot::drift(costs.path(), &tables).unwrap();
    assert!(drift()[0].ends_with("does not exist yet") && drift()[1].ends_with("has no cases"));
    assert_eq!(snapshot::bless(costs.path(), &tables).unwrap(), 2);
    let path = costs.path().join("topic.snap");
    let text = fs::read_to_string(&path).unwrap();
    fs::write(&path, text.replace('\n', "\r\n")).unwrap();
    assert!(drift().is_empty());
    fs::write(&path, text.replace("-O3", "-O4")).unwrap();
    assert!(drift()[0].contains("+-O3"));
}

#[test]
fn each_run_of_a_case_has_an_empty_folder() {
    let source = b"// flags: -O0\nprint fopen \"x\" 0\nf = fopen \"x\" 1\nfprintc f 7\nfclose f\nprint fgetc fopen \"x\" 0";
    let folder = folder(&[("a.som", source), ("a.out", b"07")]);
    let results = run(&TOOLCHAIN, folder.path(), false);
    assert!(results.is_ok(), "{}", results.report(true));
    let stages = Vec::from_iter(results.passed[0].1.measures().map(|(stage, _)| stage.to_string()));
    assert_eq!(
        stages.join(", "),
        "compiler on nvm, nvm, eval, generator -O0, svm -O0, sx -O0, sx2 -O0"
    );
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
}
