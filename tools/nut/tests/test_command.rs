//! `nut test`, as a teacher uses it.

use serde_json::{Value, json};
use std::fs;
use std::path::Path;
use std::process::Command;

/// The exit status, and both outputs together.
fn nut(folder: &Path, arguments: &str) -> (i32, String) {
    let output = Command::new(env!("CARGO_BIN_EXE_nut"))
        .current_dir(folder)
        .args(arguments.split(' '))
        .output()
        .unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8([output.stdout, output.stderr].concat()).unwrap(),
    )
}

#[test]
fn a_folder_is_listed_filtered_checked_and_blessed() {
    let folder = tempfile::tempdir().unwrap();
    let nut = |arguments| nut(folder.path(), arguments);
    let write = |name, text| fs::write(folder.path().join(name), text).unwrap();
    assert!(matches!(nut("test ."), (1, text) if text.contains("has no cases")));
    assert!(
        matches!(nut("test nowhere"), (1, text) if text.contains("cannot read nowhere: no such file"))
    );

    fs::create_dir(folder.path().join("week1")).unwrap();
    write("week1/sum.nut", "(def main () () (sys 1 (- 40 2)))");
    write("week1/sum.out", "42\n");
    write("QUICK.NUT", "(def main () () (sys 1 7))");
    write("QUICK.OUT", "7\r\n");
    assert_eq!(nut("test . --list"), (0, "QUICK\nweek1/sum\n".into()));
    assert_eq!(nut("test . quick"), (0, "ok: 1 case passed at every stage\n".into()));

    let (status, report) = nut("test .");
    assert!(
        status == 1 && report.contains("-42") && report.ends_with("FAILED: 1 of 2 cases\n"),
        "{report}"
    );
    let again =
        report.lines().find_map(|line| line.strip_prefix("  to see it again: nut ")).unwrap();
    assert_eq!(nut(again), (0, "38".into()));

    assert!(
        matches!(nut("test . --bless"), (0, text) if text.starts_with("blessed week1/sum\nok"))
    );
    assert_eq!(nut("test week1/sum.nut").0, 0);

    fs::write(
        folder.path().join("my.txt"),
        nut_microcode::SX.replacen("y.ff alu.op", "y.ff alu.add", 1),
    )
    .unwrap();
    let (status, report) = nut("test . sum --microcode my.txt");
    assert!(status == 1 && report.contains("nut run --on sx -O0 --microcode my.txt "), "{report}");
}

fn write_all(root: &Path, files: &[(&str, &str)]) {
    for (name, text) in files {
        fs::create_dir_all(root.join(name).parent().unwrap()).unwrap();
        fs::write(root.join(name), text).unwrap();
    }
}

fn read_json(path: &Path) -> Value {
    serde_json::from_slice(&fs::read(path).unwrap()).unwrap()
}

const ANSWER: &str = "(def main () () (sys 1 (* 6 7)))";

#[test]
fn any_file_of_a_case_stands_for_it_and_several_may_be_named() {
    let folder = tempfile::tempdir().unwrap();
    let (root, nut) = (folder.path(), |arguments| nut(folder.path(), arguments));
    let files =
        [("hw/a.nut", ANSWER), ("hw/a.out", "41"), ("hw/b.nut", ANSWER), ("hw/b.out", "42")];
    write_all(root, &files);
    write_all(
        root,
        &[("hw/README", "Due on Monday."), ("hw/lost.out", "1"), ("more/a.nut", ANSWER)],
    );

    assert_eq!(nut("test hw/a.nut hw/b.nut --list"), (0, "hw/a\nhw/b\n".into()));
    assert_eq!(nut("test hw/README hw/a.nut hw/a.out hw/b.out --list"), (0, "hw/a\nhw/b\n".into()));
    assert_eq!(nut("test hw more a.nut --list"), (0, "hw/a\nmore/a\n".into()));
    assert_eq!(nut("test . more --list"), (0, "more/a\n".into()));
    assert!(
        matches!(nut("test hw/lost.out --bless"), (1, text) if text.contains("there is no hw/lost.nut"))
    );

    assert!(
        matches!(nut("test hw/a.out --bless --on sx"), (0, text) if text.starts_with("blessed a\nok"))
    );
    assert_eq!(fs::read_to_string(root.join("hw/a.out")).unwrap(), "42");
    assert_eq!(fs::read_dir(root.join("hw")).unwrap().count(), 6);
}

#[test]
fn json_has_each_verdict_stage_and_cost_in_order_of_name() {
    let folder = tempfile::tempdir().unwrap();
    let (root, nut) = (folder.path(), |arguments| nut(folder.path(), arguments));
    let dear = format!("; budget: sx -O0 cycles 31\n{ANSWER}");
    let elsewhere = format!("; only: svm\n{ANSWER}");
    write_all(root, &[("a.nut", &dear), ("b.nut", ANSWER), ("c.nut", &elsewhere)]);
    write_all(root, &[("a.out", "42"), ("b.out", "42"), ("c.out", "42")]);
    assert_eq!(nut("test . --on sx --json all.json").0, 1);
    let report = read_json(&root.join("all.json"));
    let fields = |case: &Value| {
        json!([case["name"], case["verdict"], case["stage"], case["costs"]["sx -O0"]["cycles"]])
    };
    assert_eq!(
        Value::from_iter(report["cases"].as_array().unwrap().iter().map(fields)),
        json!([["a", "fail", "sx -O0", 32], ["b", "pass", null, 32], ["c", "skip", null, null]])
    );

    for input in ["test . --on sx --json b.nut", "test . --on sx --json b.out"] {
        assert_ne!(nut(input).0, 0);
    }
    assert_eq!(nut("test b.nut --on sx").0, 0);
    assert!(matches!(nut("test c.nut --on sx"), (1, text) if text.contains("no case runs")));
    assert!(nut("test b.nut --on sx --sweep").1.contains("--sweep"));
}

#[test]
fn a_class_of_twenty_is_graded_by_one_command() {
    let folder = tempfile::tempdir().unwrap();
    let (root, nut) = (folder.path(), |arguments| nut(folder.path(), arguments));
    let right = "(def main () () (print-number (* 2 (- (read-byte) '0'))))";
    let directives = "; flags: --lib --max-steps 1000000\n; budget: sx -O3 cycles 200\n";
    write_all(
        root,
        &[
            ("key/double.nut", &format!("{directives}{right}")),
            ("key/double.in", "7"),
            ("key/double.out", "14"),
        ],
    );
    for number in 1..=20 {
        write_all(root, &[(&format!("class/s{number:02}/double.nut"), right)]);
    }
    let slow = "(def main () (i) (while (< i 99) (increment i)) (print-number 14))";
    write_all(
        root,
        &[
            ("class/s02/double.nut", "(def main () () (while 1 0))"),
            ("class/s03/double.nut", "(def main () () (print-number 15))"),
            ("class/s03/double.out", "15"),
            ("class/s04/double.nut", &format!("; only: nvm\n; budget: sx -O3 cycles 9999\n{slow}")),
            ("class/s05/double.nut", &format!("; flags: --nonsense\n{right}")),
            ("class/s06/double.nut", "(def main () ("),
            ("class/s07/double.nut", "(def \u{1b}[2J () () (/ 1 0)) (def main () () (\u{1b}[2J))"),
        ],
    );
    fs::remove_file(root.join("class/s01/double.nut")).unwrap();
    fs::rename(root.join("class/s08/double.nut"), root.join("class/s08/Double.NUT")).unwrap();
    fs::remove_file(root.join("class/s09/double.nut")).unwrap();
    #[cfg(unix)]
    std::os::unix::fs::symlink("../../key/double.nut", root.join("class/s09/double.nut")).unwrap();

    let (status, text) = nut("test class --expect key --json marks.json -v");
    assert!(status == 1 && text.ends_with("s20  1 of 1\nFAILED: 7 of 20 cases\n"), "{text}");
    assert!(text.contains("s01/double.nut is missing") && !text.contains('\u{1b}'), "{text}");
    let report = read_json(&root.join("marks.json"));
    let failed =
        report["cases"].as_array().unwrap().iter().filter(|case| case["verdict"] == "fail");
    assert_eq!(
        Value::from_iter(failed.map(|case| json!([case["submission"], case["stage"]]))),
        json!([
            ["s01", null],
            ["s02", "nvm"],
            ["s03", "nvm"],
            ["s04", "sx -O3"],
            ["s06", "compiler on nvm"],
            ["s07", "nvm"],
            ["s09", null]
        ])
    );

    assert_eq!(nut("test class/s10 --expect key --list"), (0, "class/s10/double\n".into()));
    assert_eq!(nut("test class/s01 class/s10 --expect key --list").1.lines().count(), 2);
    // With goldens alone there are no directives, and so no library.
    fs::remove_file(root.join("key/double.nut")).unwrap();
    write_all(root, &[("class/s10/double.nut", "(def main () () (sys 1 14))")]);
    assert_eq!(
        ["test class/s10 --expect key", "test class/s11 --expect key"].map(|words| nut(words).0),
        [0, 1]
    );
}

#[test]
fn a_submission_in_som_may_load_only_its_own_files() {
    let folder = tempfile::tempdir().unwrap();
    write_all(
        folder.path(),
        &[
            ("key/a.som", "// only: nvm\nprint 42"),
            ("key/a.out", "42"),
            ("class/honest/a.som", "load \"part.txt\""),
            ("class/honest/part.txt", "print 6 * 7"),
            ("class/sly/a.som", "load \"../../key/a.som\""),
            ("class/wrong-language/a.nut", ANSWER),
        ],
    );
    let text = nut(folder.path(), "test class --expect key").1;
    assert!(text.contains("honest          1 of 1") && text.contains("FAILED: 2 of 3"), "{text}");
    assert!(
        text.contains("not a file of the submission's own") && text.contains("a.som is missing"),
        "{text}"
    );
}

#[test]
fn coverage_names_what_the_cases_leave_out() {
    let folder = tempfile::tempdir().unwrap();
    write_all(
        folder.path(),
        &[("a.nut", "; flags: --lib\n(def main () () (print-number 42))"), ("a.out", "42")],
    );
    let (status, text) = nut(folder.path(), "test . --on nvm --coverage=eval/fault --lcov a.info");
    assert!(status == 0 && text.contains("is never called"), "{text}");
    assert!(fs::read_to_string(folder.path().join("a.info")).unwrap().contains("eval/fault.nut"));
}
