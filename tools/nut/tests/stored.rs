//! What users stored with an earlier release must still open. The files in `conformance/formats/`
//! are as that release wrote them: add to them, and never regenerate them.

use std::path::Path;
use std::process::Command;

const FORMATS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../conformance/formats");

/// The status, standard output and standard error.
fn nut(arguments: &[&str]) -> (i32, String, String) {
    let output = Command::new(env!("CARGO_BIN_EXE_nut"))
        .args(arguments)
        .current_dir(FORMATS)
        .output()
        .unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

#[test]
fn objects_run_with_their_debug_information() {
    for (object, machine) in [
        ("sum.nobj", "nvm"),
        ("sum.sobj", "svm"),
        ("sum.sobj", "sx"),
        ("sum.sobj", "sx2"),
        ("sum.sxcode", "sxcode"),
        ("sum.ucode", "ucode"),
        ("sum.tcode", "tcode"),
        ("sum.slim", "slim"),
    ] {
        let fault = "fault: division by zero in main\n  in main at sum.nut:12:3\n";
        assert_eq!(
            nut(&["run", object, "--on", machine]),
            (3, "45".into(), fault.into()),
            "{machine}"
        );
    }
}

#[test]
fn a_case_and_its_goldens_pass() {
    assert_eq!(nut(&["test", "case"]).1, "ok: 1 case passed at every stage\n");
}

#[test]
fn every_line_of_a_lock_file_is_read() {
    let drift =
        nut_chain::bootstrap::lock::check(&Path::new(FORMATS).join("first.lock"), &[]).unwrap_err();
    assert_eq!(drift.to_string().matches(": not built").count(), 29);
}

#[test]
fn a_lock_file_with_further_machines_is_read_whole_or_in_part() {
    use nut_chain::bootstrap::lock;
    let path = Path::new(FORMATS).join("further.lock");
    let unbuilt = |drift: nut_chain::Result<()>| {
        drift.unwrap_err().to_string().matches(": not built").count()
    };
    assert_eq!((unbuilt(lock::check_all(&path, &[])), unbuilt(lock::check(&path, &[]))), (70, 37));
}

#[test]
fn the_seed_builds_a_rung_and_that_builds_the_compiler_in_it() {
    let folder = tempfile::tempdir().unwrap();
    let rung = Path::new(FORMATS).join("rung.nut");
    std::fs::create_dir(folder.path().join("ladder")).unwrap();
    std::fs::copy(&rung, folder.path().join("ladder/1.nut")).unwrap();
    std::fs::copy(&rung, folder.path().join("compiler.nut")).unwrap();
    std::fs::write(folder.path().join("programs.txt"), "compiler: compiler.nut").unwrap();
    let (status, output, error) =
        nut(&["run", "case/sum.nut", "--src", folder.path().to_str().unwrap()]);
    assert_eq!((status, output), (3, "45".into()), "{error}");
    assert!(error.contains("in main at case/sum.nut:12:3"), "{error}");
}
