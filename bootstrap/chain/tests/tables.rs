//! One table in Rust defines each instruction set and data path. The Nut enums and the docs follow it.

mod common;

use common::{TOOLCHAIN, read};
use nut_chain::{
    BuildOptions, Given, Host, Input, Launch, Level, Limits, Mode, PASSES, Source, Target,
};
use nut_sx::{Model, Stepping};
use nut_vm::system::{self, Effect};
use nut_vm::{Buffers, Ending, limits, ncode, scode};

/// What the Nut `expressions` come to, with the library, the codes and the compiler's limits defined.
fn values(expressions: impl Iterator<Item = String>) -> Vec<i32> {
    let files = [
        "lib/logic.nut",
        "lib/print.nut",
        "codes/ncode.nut",
        "codes/scode.nut",
        "codes/calls.nut",
        "compiler/error.nut",
    ];
    let prints: String =
        expressions.map(|expression| format!("(sys 1 {expression}) (sys 2 32)")).collect();
    let text = files.map(|file| read(&format!("nut-src/{file}"))).concat()
        + &format!("(def main () () {prints})");
    let program = TOOLCHAIN
        .build(Input::Source(Source::new("tables", &text)), &BuildOptions::default())
        .unwrap();
    common::run(&TOOLCHAIN, &program)
        .1
        .split_whitespace()
        .map(|value| value.parse().unwrap())
        .collect()
}

fn n_ops() -> impl Iterator<Item = ncode::Op> {
    (0..128).filter_map(ncode::Op::from_code)
}

#[test]
fn the_nut_enums_have_the_seeds_opcodes() {
    let n_codes = values(n_ops().map(|op| format!("N-{}", op.name().to_uppercase())));
    assert_eq!(n_codes, Vec::from_iter(n_ops().map(|op| op as i32)));
    let s_codes = values(scode::Op::all().map(|op| format!("S-{}", op.name().to_uppercase())));
    assert_eq!(s_codes, Vec::from_iter(scode::Op::all().map(|op| op as i32)));
}

#[test]
fn the_nut_tools_have_the_seeds_system_calls_and_limits() {
    let kinds =
        values((0..70).map(|call| {
            format!("(+ (known-call? {call}) (+ (pops? {call}) (* 2 (pushes? {call}))))")
        }));
    let kind = |call| {
        system::effect(call).map_or(0, |effect| {
            1 + i32::from(effect == Effect::Pops) + 2 * i32::from(effect == Effect::Pushes)
        })
    };
    assert_eq!(kinds, Vec::from_iter((0..70).map(kind)));
    let names = ["LOCALS", "NESTING", "NODES", "CELLS", "EXPANSION", "DATA"];
    let seed = [
        limits::LOCALS,
        limits::NESTING,
        limits::NODES,
        limits::CELLS,
        limits::EXPANSION,
        limits::DATA,
    ];
    assert_eq!(
        values(names.iter().map(|name| format!("MOST-{name}"))),
        seed.map(|limit| limit as i32)
    );
    for limit in seed {
        assert!(
            read("docs/limits.md")
                .contains(&format!("| {} |", nut_chain::stats::grouped(limit as u64))),
            "{limit}"
        );
    }
}

#[test]
fn each_level_is_its_passes_and_each_pass_does_something() {
    let source = TOOLCHAIN.sources().program("compiler").unwrap();
    let tail = Source::new(
        "tail",
        &format!(
            "{} (def down (n) () (+ n 1) (if n (down (- n 1))))",
            source.text().replace("(compile))", "(compile) (down 1))")
        ),
    );
    let object = TOOLCHAIN.compile(&tail, Some(Host::default())).unwrap().object;
    let generate = |level, switches| {
        TOOLCHAIN.generate(&object, &Mode { level, switches }, Host::default()).unwrap().text
    };
    for level in Level::EXACT {
        let passes = PASSES
            .iter()
            .filter(|(_, from)| *from <= level)
            .map(|(pass, _)| (pass.to_string(), true));
        assert!(generate(level, Vec::new()) == generate(Level::O0, passes.collect()), "{level}");
    }
    let all = generate(Level::O3, Vec::new());
    for (pass, level) in PASSES {
        assert!(generate(Level::O3, vec![(pass.into(), false)]) != all, "{pass}");
        assert!(read("docs/optimiser.md").contains(&format!("| `{level}` | `{pass}` |")), "{pass}");
    }
}

#[test]
fn the_docs_have_every_opcode_call_and_signal() {
    let (formats, language, processors) =
        (read("docs/formats.md"), read("docs/language.md"), read("docs/processors.md"));
    for op in n_ops() {
        assert!(formats.contains(&format!("| {} `{}` |", op as u8, op.name())), "{op:?}");
    }
    for op in scode::Op::all() {
        assert!(
            formats.contains(&format!(
                "| {} | `{}` | {} |",
                op as u8,
                op.name(),
                op.effect().replace('*', "×")
            )),
            "{op:?}"
        );
    }
    for call in (0..70).filter(|&call| system::effect(call).is_some()) {
        assert!(language.contains(&format!("| {call} | ")), "{call}");
    }
    let documented: Vec<_> = processors.split(['`', ' ']).collect();
    for signal in Model::Sx.signals().chain(Model::Sx2.signals()) {
        assert!(documented.contains(&signal.name), "{}", signal.name);
    }
}

const INTERPRETED: [&str; 4] = ["sxcode", "ucode", "tcode", "slim"];

#[test]
fn the_corpus_executes_just_the_opcodes_that_each_back_end_is_said_to_emit() {
    let cases = [
        "targets/operators-in-every-form",
        "targets/counted-loops",
        "targets/dense-chains",
        "targets/elements-in-every-form",
        "targets/last-calls-pass-formals-round",
        "benchmarks/quick",
    ];
    for target in INTERPRETED.map(|name| Target::named(name).unwrap()) {
        let mut executed = std::collections::BTreeSet::new();
        for (case, level) in cases.iter().flat_map(|case| [(case, Level::O1), (case, Level::O3)]) {
            let source = Source::new(case, &read(&format!("conformance/corpus/{case}.nut")));
            let options = BuildOptions { level: Some(level), ..BuildOptions::default() };
            let program = TOOLCHAIN.prepare(Given::Source(source), Some(target), &options).unwrap();
            let (mut engine, mut console) = (Stepping, Buffers::default());
            let launch = Launch::new(Limits::steps(1_000_000), &mut engine, &mut console);
            let outcome = TOOLCHAIN.run_prepared(&program, launch).unwrap().outcome;
            assert_eq!(outcome.ending, Ending::Exit(0), "{case} on {target}");
            executed.extend(outcome.stats.opcodes.into_keys());
        }
        let emitted = target.set.emitted_opcodes().into_iter().collect();
        let odd = Vec::from_iter(executed.symmetric_difference(&emitted));
        assert!(odd.is_empty(), "{odd:?} on {target}");
    }
}

#[test]
fn the_docs_have_every_opcode_of_the_interpreted_sets() {
    let page = read("docs/further-formats.md");
    for set in INTERPRETED.map(|name| Target::named(name).unwrap().set) {
        let heading = format!("{}\n", set.title());
        let section = page.split("\n## ").find(|section| section.starts_with(&heading)).unwrap();
        let words = Vec::from_iter(section.split(['`', ' ']));
        for opcode in set.emitted_opcodes() {
            assert!(words.contains(&opcode.as_str()), "{opcode} of {}", set.title());
        }
    }
}
