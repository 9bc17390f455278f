//! A result is reused only while every one of its inputs is the same.

use crate::{TOOLCHAIN, edited, folder};
use nut_chain::store::{Digest, Store};
use nut_chain::{File, Machine, Target, Toolchain, targets};
use nut_conformance::{Harness, Results, Suite};
use nut_sx::Model;
use std::fs;
use std::sync::Arc;
use tempfile::TempDir;

const SOURCE: &str =
    "; flags: --lib -O1\n(def main () () (print-number (* (* 2 3) (- (sys 3) '0'))))";

/// One case, and a store in which it has passed.
struct Desk {
    folder: TempDir,
    machines: Vec<&'static Target>,
}

impl Desk {
    fn new(machines: Vec<&'static Target>) -> Desk {
        let files = [("a.nut", SOURCE.as_bytes()), ("a.in", b"7"), ("a.out", b"42")];
        let desk = Desk { folder: folder(&files), machines };
        assert!(desk.check(&TOOLCHAIN, "nut").0.is_ok());
        desk
    }

    fn first_five() -> Desk {
        Desk::new(targets()[..5].iter().collect())
    }

    /// The results, and how many were reused and made.
    fn check(&self, toolchain: &Toolchain, executable: &str) -> (Results, (u64, u64)) {
        let store =
            Arc::new(Store::open(&self.folder.path().join("store"), Digest::of(executable)));
        let mut harness = Harness::new(toolchain);
        harness.keep_to(&self.machines).unwrap();
        harness.reuse(Arc::clone(&store));
        let results = Suite::find(self.folder.path(), &[]).unwrap().run(&harness, false).unwrap();
        store.save().unwrap();
        (results, store.counts())
    }

    fn failing_stage(&self, toolchain: &Toolchain) -> String {
        let results = self.check(toolchain, "nut").0;
        results.failed.first().map_or("none".into(), |failed| failed.1.stage.unwrap().to_string())
    }
}

/// The compiler, nvm, the evaluator, the generator, svm, Sx and Sx2.
const STAGES: u64 = 7;

#[test]
fn what_has_not_changed_is_not_done_again_and_costs_the_same() {
    let desk = Desk::first_five();
    let (reused, counts) = desk.check(&edited("gen/passes/fold.nut", "; ", "; A comment. "), "nut");
    assert_eq!(counts, (STAGES, 0));
    let (fresh, counts) = desk.check(&TOOLCHAIN, "another executable");
    assert_eq!(counts, (0, STAGES));
    assert_eq!(reused.passed[0].1.table("a"), fresh.passed[0].1.table("a"));

    // A comment in the library is compiled again, and comes to the same object.
    let counts =
        desk.check(&edited("lib/print.nut", "; ", "; A comment. "), "another executable").1;
    assert_eq!(counts, (STAGES - 1, 1));
}

#[test]
fn a_change_to_any_file_of_a_case_is_noticed() {
    let desk = Desk::first_five();
    let changes = [
        ("a.nut", SOURCE.replace("2 3", "2 4"), "nvm"),
        ("a.nut", format!("; budget: sx -O1 cycles 9\n{SOURCE}"), "sx -O1"),
        ("a.nut", format!("; code: -O1 main has inc\n{SOURCE}"), "generator -O1"),
        ("a.nut", format!("; flags: --max-steps 3\n{SOURCE}"), "nvm"),
        ("a.in", "8".into(), "nvm"),
        ("a.out", "43".into(), "nvm"),
        ("a.err", "oh".into(), "nvm"),
        ("a.status", "1".into(), "nvm"),
    ];
    for (name, text, stage) in changes {
        let path = desk.folder.path().join(name);
        let before = fs::read(&path);
        fs::write(&path, &text).unwrap();
        // Twice, since a failure must not be kept as a pass.
        assert_eq!([(); 2].map(|()| desk.failing_stage(&TOOLCHAIN)), [stage; 2], "{name}: {text}");
        before.map_or_else(|_| fs::remove_file(&path), |bytes| fs::write(&path, bytes)).unwrap();
    }
    assert_eq!(desk.check(&TOOLCHAIN, "nut").1, (STAGES, 0));
}

#[test]
fn a_change_to_any_part_of_the_system_is_noticed() {
    let desk = Desk::first_five();
    let mut sx2 = TOOLCHAIN.sources().clone();
    let text = sx2.microprogram(Model::Sx2).text.replace("y.ff alu.op", "y.ff alu.add");
    sx2.set_microprogram(Model::Sx2, File::new("sx2.txt", &text));
    let changes = [
        (edited("lib/print.nut", "(sys 1 number)", "(sys 2 number)"), "nvm"),
        (edited("compiler/symbols.nut", "IS-OPERATOR N-SUB", "IS-OPERATOR N-ADD"), "nvm"),
        (edited("eval/main.nut", "(def main () ()", "(def main () () (sys 1 0)"), "eval"),
        (edited("gen/passes/fold.nut", "(* a b)", "(+ a b)"), "svm -O1"),
        (edited("sx.txt", "x.ts y.ff alu.op", "x.ts y.ff alu.add"), "sx -O1"),
        (Toolchain::new(sx2), "sx2 -O1"),
    ];
    for (toolchain, stage) in changes {
        assert_eq!(desk.failing_stage(&toolchain), stage);
    }
}

#[test]
fn a_change_to_what_a_further_target_needs_is_noticed() {
    for target in targets().iter().filter(|target| target.machine.is_none()) {
        let desk = Desk::new(vec![target, Machine::Nvm.into()]);
        for need in target.set.back_end().as_deref().into_iter().chain(target.needs.iter().copied())
        {
            let mut sources = TOOLCHAIN.sources().clone();
            if let Some(file) = sources.hardware().files().get(need) {
                let wider = File::new(need, &file.text.replace(' ', "  "));
                sources.hardware_mut().set_file(need, wider);
            } else {
                let path = sources.programs().unwrap()[need].last().unwrap().clone();
                sources
                    .set_file(&path, &format!("{}\n(let one-more)", sources.files()[&path].text));
            }
            let (results, (reused, made)) = desk.check(&Toolchain::new(sources), "nut");
            assert!(
                results.is_ok() && reused >= 2 && made > 0,
                "{target}, {need}: {reused} {made}"
            );
        }
    }
}

#[test]
fn a_damaged_store_is_only_a_miss() {
    let desk = Desk::first_five();
    let path = desk.folder.path().join("store");
    let sound = fs::read(&path).unwrap();
    let mut flipped = sound.clone();
    flipped[sound.len() / 2] ^= 1;
    for damaged in [&flipped[..], &sound[..sound.len() - 1], &sound[..7], b"", &[255; 4096]] {
        fs::write(&path, damaged).unwrap();
        let (results, counts) = desk.check(&TOOLCHAIN, "nut");
        assert!(results.is_ok() && counts == (0, STAGES));
    }
}
