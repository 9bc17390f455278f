//! Compiled programs: the corpus, generated programs and the compiler.

use crate::compare::{Case, Coverage};
use crate::{TOOLCHAIN, root};
use nut_chain::{BuildOptions, File, Input, Level, Machine, Object, Prelude, Source};
use nut_conformance::fuzz::Program;
use nut_conformance::mutate::Mutant;
use nut_jit::Jit;
use nut_sx::{Computer, Engine, Microprogram, Model, Settings, Stepping};
use nut_vm::{Buffers, SObject};

const MODELS: [Model; 2] = [Model::Sx, Model::Sx2];

pub fn build(source: Source, level: Level, prelude: Prelude) -> nut_chain::Result<SObject> {
    let (machine, level) = (Some(Machine::Sx), Some(level));
    let options = BuildOptions { machine, level, prelude, seed: true, ..BuildOptions::default() };
    Ok(TOOLCHAIN.build(Input::Source(source), &options)?.sobject().unwrap().clone())
}

/// Each program in `folder` of the corpus that builds, with its input.
fn programs(folder: &str, level: Level) -> impl Iterator<Item = (String, SObject, Vec<u8>)> {
    let files = walkdir::WalkDir::new(root().join("conformance/corpus").join(folder));
    let paths = files.sort_by_file_name().into_iter().map(|entry| entry.unwrap().into_path());
    paths.filter(|path| path.extension() == Some("nut".as_ref())).filter_map(move |path| {
        // The largest test the compilers' limits, and take long to build.
        let file = File::read_source(&path).ok().filter(|file| file.text.len() < 10_000)?;
        let flags = file.text.lines().find(|line| line.starts_with("; flags:")).unwrap_or("");
        let preludes = [("--lib", Prelude::Library), ("--nos ", Prelude::Nos)];
        let prelude = preludes.into_iter().find(|pair| format!("{flags} ").contains(pair.0));
        let source = Source::new(&file.name, &file.text);
        let object = build(source, level, prelude.map_or(Prelude::None, |pair| pair.1)).ok()?;
        Some((
            file.name.to_string(),
            object,
            std::fs::read(path.with_extension("in")).unwrap_or_default(),
        ))
    })
}

/// Checks every program in `folder`. There must be at least `least`, mostly translated.
fn check_folder(folder: &str, least: usize, (level, model): (Level, Model), thresholds: &[u32]) {
    let (mut coverage, mut count) = (Coverage::default(), 0);
    let mut quanta = [1000, 90, 333, 1, 5000, 151, 40].into_iter().cycle();
    for (name, object, input) in programs(folder, level) {
        let mut case = Case::new(&name, &object, TOOLCHAIN.microprogram(model).unwrap(), 100_000);
        (case.input, case.settings.quantum) = (&input, quanta.next().unwrap());
        coverage += case.check(thresholds).1;
        count += 1;
    }
    assert!(count >= least, "only {count} programs were built");
    coverage.assert_at_least(50);
}

#[test]
fn corpus_on_sx() {
    check_folder("", 350, (Level::O0, Model::Sx), &[0]);
}

#[test]
fn optimised_corpus_on_sx2() {
    check_folder("", 350, (Level::O3, Model::Sx2), &[2]);
}

#[test]
fn literal_scheme_on_sx2() {
    check_folder("literal", 5, (Level::Literal, Model::Sx2), &[0, 2]);
}

#[test]
fn generated_programs() {
    let mut coverage = Coverage::default();
    for seed in crate::seeds(0..40) {
        let (program, name) = (Program::generate(seed), format!("generated program {seed}"));
        let (level, model) = (Level::EXACT[seed as usize / 2 % 4], MODELS[seed as usize % 2]);
        let object = build(Source::new(&name, &program.source()), level, Prelude::None).unwrap();
        let case = Case::new(&name, &object, TOOLCHAIN.microprogram(model).unwrap(), 100_000);
        coverage += Case { input: program.input(), ..case }.check(&[0]).1;
    }
    coverage.assert_at_least(80);
}

#[test]
fn mutated_microprograms() {
    let benchmarks: Vec<_> = programs("benchmarks", Level::O3).collect();
    let mut coverage = Coverage::default();
    for model in MODELS {
        let mutants = Mutant::of_microprogram(TOOLCHAIN.sources().microprogram(model), model);
        for seed in crate::seeds(0..60) {
            let mut random = fastrand::Rng::with_seed(seed);
            let (mutant, (name, object, _)) =
                (random.choice(&mutants).unwrap(), random.choice(&benchmarks).unwrap());
            let Ok(microprogram) = Microprogram::assemble(&mutant.apply().text, model) else {
                continue;
            };
            coverage +=
                Case::new(&format!("{name} with mutant {seed}"), object, &microprogram, 5000)
                    .check(&[1])
                    .1;
        }
    }
    coverage.assert_at_least(50);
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

#[test]
fn a_translation_serves_the_next_run_only_of_the_same_program() {
    let (compiler, mut jit) =
        (TOOLCHAIN.tool("compiler", Some(Level::O0)).unwrap(), Jit::default());
    let Object::S(compiler) = &*compiler else { unreachable!() };
    let sound = TOOLCHAIN.microprogram(Model::Sx).unwrap();
    let text = TOOLCHAIN.sources().microprogram(Model::Sx).text.replacen(":lit ", ":lit ; ", 1);
    let slower = Microprogram::assemble(&text, Model::Sx).unwrap();
    let (long, short) = (TOOLCHAIN.sources().program("compiler").unwrap(), "(def main () () 7)");
    let mut translated = Vec::new();
    for (microprogram, input) in [(sound, long.text()), (sound, short), (&slower, short)] {
        let run = |engine: &mut dyn Engine| {
            let mut console = Buffers::new(input.as_bytes());
            let mut computer = Computer::new(compiler, microprogram, Settings::default());
            (computer.run(engine, &mut console), console.output)
        };
        let expected = run(&mut Stepping);
        assert_eq!(run(&mut jit), expected);
        translated.push(jit.translated_instructions());
    }
    assert!(!Jit::TRANSLATES || translated[1] > translated[2], "{translated:?}");
}
