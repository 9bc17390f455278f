//! `nut test`, as a teacher uses it.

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
