//! Compiled programs: the corpus, the compiler, and programs under Nos.

use crate::compare::{Case, Coverage};
use crate::{TOOLCHAIN, root};
use nut_chain::{BuildOptions, File, Input, Level, Machine, Object, Prelude, Source};
use nut_sx::Model;
use nut_vm::SObject;
use std::path::PathBuf;

const MODELS: [Model; 2] = [Model::Sx, Model::Sx2];

pub fn build(source: Source, level: Level, prelude: Prelude) -> nut_chain::Result<SObject> {
    let (machine, level) = (Some(Machine::Sx), Some(level));
    let options = BuildOptions { machine, level, prelude, seed: true, ..BuildOptions::default() };
    Ok(TOOLCHAIN.build(Input::Source(source), &options)?.sobject().unwrap().clone())
}

/// The programs of the corpus that are meant to run.
fn programs() -> Vec<PathBuf> {
    let files = walkdir::WalkDir::new(root().join("conformance/corpus")).sort_by_file_name();
    let paths = files.into_iter().map(|entry| entry.unwrap().into_path());
    let is_program = |path: &PathBuf| path.extension().is_some_and(|extension| extension == "nut");
    paths.filter(is_program).collect()
}

fn check_corpus(level: Level, model: Model, threshold: u32) {
    let (mut coverage, mut count) = (Coverage::default(), 0);
    for path in programs() {
        let Ok(file) = File::read_source(&path) else { continue };
        let preludes = [Prelude::None, Prelude::Library, Prelude::Nos].into_iter();
        let mut built = preludes
            .flat_map(|prelude| build([file.clone()].into_iter().collect(), level, prelude));
        let Some(object) = built.next() else { continue };
        let input = std::fs::read(path.with_extension("in")).unwrap_or_default();
        let case = Case::new(&file.name, &object, TOOLCHAIN.microprogram(model).unwrap(), 300_000);
        coverage += Case { input: &input, ..case }.check(&[threshold]).1;
        count += 1;
    }
    assert!(count > 300, "only {count} programs were built");
    coverage.assert_at_least(80);
}

#[test]
fn corpus_on_sx() {
    check_corpus(Level::O0, Model::Sx, 0);
}

#[test]
fn optimised_corpus_on_sx2() {
    check_corpus(Level::O3, Model::Sx2, 0);
}

#[test]
fn literal_corpus_on_sx2() {
    check_corpus(Level::Literal, Model::Sx2, 2);
}

#[test]
fn the_compiler_on_its_own_source() {
    let source = TOOLCHAIN.sources().program("compiler").unwrap();
    for (level, model) in [Level::O3, Level::O0].into_iter().zip(MODELS) {
        let Object::S(object) = &*TOOLCHAIN.tool("compiler", Some(level)).unwrap() else {
            unreachable!()
        };
        let case =
            Case::new("the compiler", object, TOOLCHAIN.microprogram(model).unwrap(), u64::MAX);
        let (outcome, coverage) = Case { input: source.text().as_bytes(), ..case }.check(&[20]);
        assert_eq!(outcome.ending.status(), 0);
        coverage.assert_at_least(95);
    }
}
