//! `nut init` gives all that the manual works with.

use crate::folder::Folder;
use std::fs;

#[test]
fn the_new_folder_serves_as_the_system_and_its_sample_passes() {
    let folder = Folder::with("");
    assert_eq!(folder.nut("init deep/work").0, 0);
    let system = "--src deep/work/nut-src --microcode deep/work/hardware/microcode/sx2.txt";
    assert_eq!(folder.nut(&format!("run {system} deep/work/docs/examples/fib.nut")).1, "55\n");
    let (status, output, _) = folder.nut("test deep/work/cases");
    assert!(status == 0 && output.contains("1 case passed"), "{output}");
}

#[test]
fn a_second_init_restores_what_is_missing_and_overwrites_nothing() {
    let folder = Folder::with("");
    folder.nut("init .");
    folder.write("nut-src/lib/list.nut", "mine");
    fs::remove_file(folder.path("cases/sum.out")).unwrap();
    let (status, output, error) = folder.nut("init .");
    assert!(status == 0 && output.starts_with("wrote 1 file in ."), "{output}");
    assert!(error.lines().count() == 1 && error.contains("list.nut, which differs"), "{error}");
    assert_eq!(
        [folder.read("nut-src/lib/list.nut"), folder.read("cases/sum.out")],
        ["mine", "42\n"]
    );
    folder.assert_refuses("init a.nut", 1, "cannot create a.nut");
}

#[test]
fn every_file_that_the_manual_gives_to_nut_is_there() {
    let folder = Folder::with("");
    folder.nut("init .");
    let mut missing = Vec::new();
    for entry in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs")).unwrap() {
        let path = entry.unwrap().path();
        let page = fs::read_to_string(&path).unwrap_or_default();
        let commands = page.lines().filter(|line| line.starts_with("$ ") && line.contains("nut "));
        for word in commands.flat_map(str::split_whitespace) {
            let tops = ["conformance/", "docs/", "hardware/", "nut-src/"];
            let file = folder.path(word.split(['*', '{', ')']).next().unwrap());
            if tops.iter().any(|top| word.starts_with(top)) && !file.exists() {
                missing.push(format!("{}: {word}", path.file_name().unwrap().display()));
            }
        }
    }
    assert_eq!(missing, [""; 0]);
}
