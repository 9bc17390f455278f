//! `cargo xtask compare`, in a repository made for the purpose.

use nut_chain::Sources;
use serde_json::Value;
use std::fs;
use std::path::Path;
use std::process::{Command, Output};

fn write(path: &Path, text: &str) {
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(path, text).unwrap();
}

fn git(root: &Path, arguments: &str) -> Vec<u8> {
    let identity = [
        "-c",
        "user.name=test",
        "-c",
        "user.email=test@example.invalid",
        "-c",
        "commit.gpgsign=false",
    ];
    let output = Command::new("git")
        .current_dir(root)
        .args(identity)
        .args(arguments.split(' '))
        .output()
        .unwrap();
    assert!(output.status.success(), "{output:?}");
    output.stdout
}

fn compare(root: &Path, arguments: &str) -> Output {
    let mut xtask = Command::new(env!("CARGO_BIN_EXE_xtask"));
    xtask
        .env("CARGO_MANIFEST_DIR", root.join("xtask"))
        .arg("compare")
        .args(arguments.split(' '))
        .output()
        .unwrap()
}

#[test]
fn a_slower_microprogram_is_measured_against_git() {
    let (folder, sources) =
        (tempfile::tempdir().unwrap(), Sources::checkout("..".as_ref()).unwrap());
    let root = folder.path();
    sources
        .files()
        .iter()
        .for_each(|(path, file)| write(&root.join("nut-src").join(path), &file.text));
    let [sx, sx2] = ["sx.txt", "sx2.txt"].map(|name| Path::new("hardware/microcode").join(name));
    for path in [&sx, &sx2] {
        write(&root.join(path), &fs::read_to_string(Path::new("..").join(path)).unwrap());
    }
    write(&root.join("conformance/corpus/a.nut"), "(def main () () (sys 1 (* 6 7)))");
    write(&root.join("conformance/corpus/a.out"), "42");
    for command in ["init -q", "add .", "commit -qm start"] {
        git(root, command);
    }
    let slower =
        fs::read_to_string(root.join(&sx)).unwrap().replacen(":bop ", ":bop x.sp alu.p1 ;\n", 1);
    write(&root.join(&sx), &slower);

    let unknown = compare(root, "no-such-branch");
    assert!(
        String::from_utf8_lossy(&unknown.stderr)
            .contains("cannot read the revision `no-such-branch`")
    );

    let output = compare(root, "--format json --fail-above 1 --top 0");
    assert_eq!(output.status.code(), Some(1));
    let report: Value = serde_json::from_slice(&output.stdout).unwrap();
    let changes = report["changes"].as_array().unwrap();
    let change =
        changes.iter().find(|change| change["case"] == "a" && change["stage"] == "sx -O0").unwrap();
    // call 8, lit 4, lit 4, mul 4, sys 2, ret 8 and end 2.
    assert_eq!((&change["before"], &change["after"]), (&32.into(), &33.into()));
    assert!(changes.iter().all(|change| !change["stage"].as_str().unwrap().contains("sx2")));
    assert_eq!(git(root, "status --short"), b" M hardware/microcode/sx.txt\n");
}
