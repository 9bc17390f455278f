//! The bootstrap holds, and when a fault is planted it fails and names the place.

mod common;
mod ladder;

use common::{TOOLCHAIN, root, sources};
use nut_chain::bootstrap::{self, Report, Stage, lock};
use nut_chain::{File, Object, Sources, Toolchain, targets};
use nut_sx::Model;

fn edited(path: &str, right: &str, wrong: &str) -> Sources {
    let mut sources = sources();
    let text = sources.files()[path].text.clone();
    assert!(text.contains(right), "{path} no longer has {right}");
    sources.set_file(path, &text.replacen(right, wrong, 1));
    sources
}

fn bootstrap(sources: Sources, from: Option<&Object>) -> Report {
    bootstrap::run(&Toolchain::new(sources), from, &mut |_| {})
}

/// The failure and the notes before it, as the command would print them.
fn failure(sources: Sources) -> String {
    let report = bootstrap(sources, None);
    format!("{}\n{}", report.notes.join("\n"), report.failure.expect("the bootstrap fails"))
}

fn assert_says(text: &str, parts: &[&str]) {
    assert!(parts.iter().all(|part| text.contains(part)), "{text}");
}

#[test]
fn the_shipped_sources_reach_the_locked_fixpoint() {
    let findings = bootstrap::run_all(&TOOLCHAIN, None, &mut |_| {});
    assert!(findings.failure.is_none(), "{:?}", findings.failure);
    assert_eq!(findings.stage1_equals_stage2, Some(true));
    lock::check_all(&root().join("nut.lock"), &findings.steps).unwrap();
    // svm only helps to lay blame, and the simulator in Nut is itself run on Sx.
    assert!(findings.steps.iter().any(|step| step.builder == "nutsx.sobj"));
    for target in targets().iter().filter(|target| !["svm", "nutsx"].contains(&target.name)) {
        assert!(
            findings.steps.iter().any(|step| step.target == Some(target)),
            "nothing ran on {target}"
        );
    }
}

#[test]
fn a_lock_file_may_come_from_sha256sum_in_any_form() {
    let (folder, object) =
        (tempfile::tempdir().unwrap(), TOOLCHAIN.tool("compiler", None).unwrap());
    let (path, hash) = (folder.path().join("lock"), "ab".repeat(32));
    let stages = [Stage {
        name: "a.nobj".into(),
        builder: String::new(),
        input: String::new(),
        machine: None,
        object,
        text: "".into(),
        sha256: hash.clone(),
        must_equal: None,
        stats: None,
        time: Default::default(),
    }];
    let check =
        |text: String| std::fs::write(&path, text).map(|()| lock::check(&path, &stages)).unwrap();
    for form in [
        "@  a.nobj",
        "@ *a.nobj\r\n",
        "@ *my out/a.nobj\n@ *my out/a.nobj.list",
        "SHA256 (a.nobj) = @",
    ] {
        check(form.replace('@', &hash)).unwrap();
        let drift = check(form.replace('@', &"cd".repeat(32))).unwrap_err().to_string();
        assert_says(&drift, &["a.nobj: locked cdcd"]);
    }
    assert_says(&check("a.nobj".into()).unwrap_err().to_string(), &["lock:1: expected a hash"]);
}

#[test]
fn sources_that_lack_a_stage_go_without_it() {
    let mut sources = sources();
    let further = sources.files().keys().filter(|path| path.ends_with("/programs.txt")).cloned();
    for path in Vec::from_iter(further) {
        sources.set_file(&path, "");
    }
    let findings = bootstrap::run_all(&Toolchain::new(sources), None, &mut |_| {});
    assert!(findings.failure.is_none(), "{:?}", findings.failure);
    assert_eq!(findings.steps.iter().filter(|step| !step.name.starts_with("rung")).count(), 29);
}

#[test]
fn a_wrong_translation_in_the_compiler_is_named() {
    let text = failure(edited(
        "compiler/symbols.nut",
        "\"<<\" IS-OPERATOR N-SHL",
        "\"<<\" IS-OPERATOR N-SHR",
    ));
    assert_says(
        &text,
        &[
            "stage3.nobj",
            "the first difference is in function `",
            "(shl ",
            "(shr ",
            "suspect the translation",
        ],
    );
}

#[test]
fn a_compiler_that_miscompiles_itself_into_a_loop_is_stopped() {
    let text = failure(edited(
        "compiler/symbols.nut",
        "\"+\" IS-OPERATOR N-ADD",
        "\"+\" IS-OPERATOR N-MUL",
    ));
    assert_says(&text, &["stage2.nobj on nvm could not build stage3.nobj", "(add ", "(mul "]);
}

#[test]
fn a_wrong_translation_in_the_generator_is_named() {
    let text = failure(edited("gen/build.nut", "((= op N-MUL) OP-MUL)", "((= op N-MUL) OP-ADD)"));
    assert_says(
        &text,
        &["compiler-sx.nobj", "suspect the generator at -O0", "function `", "-  mul\n+  add"],
    );
}

#[test]
fn a_wrong_microprogram_is_told_from_a_wrong_generator() {
    let mut sources = sources();
    let wrong = sources.microprogram(Model::Sx).text.replacen(
        ":jt     x.ts alu.p1 ifT",
        ":jt x.ts alu.p1 ifF",
        1,
    );
    sources.set_microprogram(Model::Sx, File::new("wrong.txt", &wrong));
    assert_says(&failure(sources), &["compiler-sx.nobj", "suspect the microprogram of sx"]);
}

#[test]
fn a_changed_but_right_translation_is_only_a_note() {
    let report = bootstrap(
        edited("compiler/translate.nut", "(make-binary N-ADD", "(make-binary N-BOR"),
        None,
    );
    assert!(report.failure.is_none(), "{:?}", report.failure);
    assert_eq!(report.stage1_equals_stage2, Some(false));
}

#[test]
fn a_start_from_another_compiler_reaches_the_same_fixpoint() {
    let other = Toolchain::new(edited(
        "compiler/translate.nut",
        "(make-binary N-ADD",
        "(make-binary N-BOR",
    ));
    let report = bootstrap(sources(), Some(&other.tool("compiler", None).unwrap()));
    assert!(report.failure.is_none(), "{:?}", report.failure);
    assert_eq!(
        (report.stage1_equals_stage2, report.same_fixpoint_as_seed),
        (Some(false), Some(true))
    );
}

#[test]
fn a_start_from_something_that_is_no_compiler_fails() {
    let report = bootstrap(sources(), Some(&TOOLCHAIN.tool("gen", None).unwrap()));
    assert_says(&report.failure.unwrap().to_string(), &["--from on nvm could not build "]);
}
