//! The corpus leaves no microword untested.

use crate::TOOLCHAIN;
use nut_chain::{Host, Level, Mode, Source};
use nut_conformance::{Case, Suite};
use nut_sx::{Computer, Model, Settings};
use nut_vm::Buffers;
use std::collections::BTreeSet;

/// Stepping is slow, and a long case does little that is new after its start.
const MOST_CYCLES: usize = 20_000;

#[test]
fn the_corpus_executes_every_microword() {
    let cases = Suite::find("corpus".as_ref(), &[]).unwrap().read().unwrap();
    let microprograms = [Model::Sx, Model::Sx2].map(|model| TOOLCHAIN.microprogram(model).unwrap());
    let mut unseen = microprograms.map(|program| (0..program.words.len()).collect::<BTreeSet<_>>());
    let runs = [Level::O3, Level::O0]
        .into_iter()
        .flat_map(|level| cases.iter().map(move |case| (case, level)));
    for (case, level) in runs {
        let Some(object) = translate(case, level) else { continue };
        for (program, unseen) in microprograms.iter().zip(&mut unseen) {
            let (mut computer, mut console) =
                (Computer::new(&object, program, Settings::default()), Buffers::new(&case.input));
            // A word counts only once its cycle has ended without a fault.
            for step in std::iter::from_fn(|| computer.step(&mut console).ok()).take(MOST_CYCLES) {
                unseen.remove(&step.microword);
            }
        }
        if unseen.iter().all(BTreeSet::is_empty) {
            return;
        }
    }
    let lines = |side: usize| {
        unseen[side].iter().map(|&word| microprograms[side].words[word].line).collect::<Vec<_>>()
    };
    panic!(
        "no case executes the words on lines {:?} of sx.txt and {:?} of sx2.txt",
        lines(0),
        lines(1)
    );
}

/// The S-code of `case`, if it compiles and the harness runs it on both processors in just this way.
fn translate(case: &Case, level: Level) -> Option<nut_vm::SObject> {
    let mut mode = Mode::from(level);
    for line in case.file.text.lines() {
        if let Some(passes) = line.strip_prefix("; flags: --no-pass ") {
            mode.switches.extend(passes.split(',').map(|pass| (pass.into(), false)));
        } else if ["; flags:", "; only:", "; skip:"]
            .iter()
            .any(|directive| line.starts_with(directive))
        {
            return None;
        }
    }
    let compiled = TOOLCHAIN.compile(&Source::from_iter([case.file.clone()]), None).ok()?;
    Some(TOOLCHAIN.generate(&compiled.object, &mode, Host::default()).unwrap().object)
}
