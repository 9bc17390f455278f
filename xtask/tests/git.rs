//! The commands that read git, in repositories made for the purpose.

use nut_chain::Sources;
use serde_json::Value;
use std::fs;
use std::path::Path;
use std::process::{Command, Output};
use tempfile::TempDir;

const SX: &str = "hardware/microcode/sx.txt";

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

fn xtask(root: &Path, arguments: &str) -> Output {
    let mut xtask = Command::new(env!("CARGO_BIN_EXE_xtask"));
    xtask.env("CARGO_MANIFEST_DIR", root.join("xtask")).current_dir(root).env("NO_COLOR", "1");
    xtask.env_remove("CI");
    xtask.args(arguments.split(' ')).output().unwrap()
}

/// One commit, of the system and one case.
fn repository() -> TempDir {
    let (folder, sources) = (TempDir::new().unwrap(), Sources::checkout("..".as_ref()).unwrap());
    let root = folder.path();
    // Without their folders' lists of programs, the further targets and Som are left out.
    for (path, file) in sources.files().iter().filter(|(path, _)| !path.ends_with("/programs.txt"))
    {
        write(&root.join("nut-src").join(path), &file.text);
    }
    for path in [SX, "hardware/microcode/sx2.txt"] {
        write(&root.join(path), &fs::read_to_string(Path::new("..").join(path)).unwrap());
    }
    write(&root.join("conformance/corpus/a.nut"), "(def main () () (sys 1 (* 6 7)))");
    write(&root.join("conformance/corpus/a.out"), "42");
    for command in ["init -q", "add .", "commit -qm start"] {
        git(root, command);
    }
    folder
}

fn edit(path: &Path, old: &str, new: &str) {
    let text = fs::read_to_string(path).unwrap();
    assert!(text.contains(old), "{} has no `{old}`", path.display());
    write(path, &text.replacen(old, new, 1));
}

#[test]
fn a_broken_generator_is_set_beside_that_of_the_last_commit() {
    let folder = repository();
    let build = folder.path().join("nut-src/gen/build.nut");
    edit(&build, "((= op N-MUL) OP-MUL)", "((= op N-MUL) OP-ADD)");
    let output = xtask(folder.path(), "bootstrap");
    let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(text.contains("as it was before") && text.contains("-  mul\n+  add"), "{text}");
}

#[test]
fn a_slower_microprogram_is_measured_against_git() {
    let folder = repository();
    let root = folder.path();
    edit(&root.join(SX), ":bop ", ":bop x.sp alu.p1 ;\n");

    let unknown = xtask(root, "compare no-such-branch");
    assert!(
        String::from_utf8_lossy(&unknown.stderr)
            .contains("cannot read the revision `no-such-branch`")
    );

    let output = xtask(root, "compare :/start --format json --fail-above 1 --top 0");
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

#[test]
fn check_redoes_only_what_an_edit_can_reach() {
    let folder = repository();
    let root = folder.path();
    let counts = |arguments| {
        let told = String::from_utf8(xtask(root, arguments).stderr).unwrap();
        let numbers = told.split(' ').filter_map(|word| word.parse().ok());
        <[u32; 2]>::try_from(Vec::from_iter(numbers)).expect(&told)
    };
    let [none, all] = counts("check -v");
    assert_eq!([none, counts("check -v")[1]], [0, 0]);
    // Only nvm reads the comment, to see that the objects are still the same.
    edit(&root.join("nut-src/compiler/scan.nut"), "; ", "; One more line.\n; ");
    edit(&root.join(SX), ".. ", ".. One more line.\n.. ");
    let made = counts("check -v")[1];
    assert!(made < 10 && all > 100, "{made} of {all}");

    // Only the bootstrap indexes an array.
    edit(&root.join(SX), ":index ", ":index x.sp alu.p1 b.tbus lff ;\n");
    let printed = String::from_utf8(xtask(root, "check").stdout).unwrap();
    assert!(printed.contains("FAILED: the bootstrap does not hold"), "{printed}");
    assert!(printed.contains("FAILED: a routine of a microprogram is wrong"), "{printed}");

    assert_eq!(counts("check -v a")[1], 0);
    assert_eq!(counts("check -v a --fresh")[0], 0);
}

/// The blocks of `page` that are marked as `language`.
fn blocks<'a>(page: &'a str, language: &'a str) -> impl Iterator<Item = &'a str> {
    page.split("```").filter_map(move |block| block.strip_prefix(language)?.strip_prefix('\n'))
}

/// Follows the page with only the cases that it names, so its figures are left out.
#[test]
fn the_walk_through_an_edit_goes_as_the_docs_say() {
    let page = fs::read_to_string("../docs/changing-the-compiler.md").unwrap().replace('\r', "");
    let folder = repository();
    let root = folder.path();
    for case in ["operators/on-two-numbers", "passes/fold-constants"] {
        for path in ["nut", "out"].map(|end| format!("conformance/corpus/{case}.{end}")) {
            write(&root.join(&path), &fs::read_to_string(format!("../{path}")).unwrap());
        }
    }
    let blessed = xtask(root, "bless");
    assert!(blessed.status.success(), "{blessed:?}");
    let (mut diffs, mut statuses) = (blocks(&page, "diff"), Vec::new());
    for block in blocks(&page, "text") {
        if let Some(diff) = diffs.next() {
            let side = |sign| {
                diff.lines()
                    .filter_map(|line| line.strip_prefix(sign))
                    .collect::<Vec<_>>()
                    .join("\n")
            };
            edit(&root.join("nut-src/compiler/translate.nut"), &side('-'), &side('+'));
        }
        let (command, expected) = block.split_once('\n').unwrap();
        let output = xtask(root, command.strip_prefix("$ cargo xtask ").unwrap());
        let text = String::from_utf8_lossy(&output.stdout);
        let pieces = expected.lines().flat_map(|line| line.split("..."));
        for piece in pieces.filter(|_| !command.contains("compare")) {
            assert!(text.contains(piece), "{command} does not print `{piece}`:\n{text}");
        }
        statuses.push(output.status.code().unwrap());
    }
    assert_eq!(statuses, [1, 1, 0, 0]);
    assert!(xtask(root, "check").status.success());
}
