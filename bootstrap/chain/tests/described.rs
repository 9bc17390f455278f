//! The described processors in the chain: against the seed on real programs, and Ecode's figures.

mod common;

use common::{TOOLCHAIN, read, root, sources};
use nut_chain::{
    BuildOptions, File, Given, Image, Launch, Level, Limits, Object, Prelude, Report, Source,
    Target, Toolchain,
};
use nut_datapath::{Family, Timing};
use nut_sx::{Settings, Stepping};
use nut_vm::{Buffers, Ending};

fn target(name: &str) -> &'static Target {
    Target::named(name).unwrap()
}

fn image(source: &str, name: &str, level: Level, prelude: Prelude) -> Image {
    let options = BuildOptions { level: Some(level), prelude, ..BuildOptions::default() };
    let source = Given::Source(Source::new("test.nut", source));
    TOOLCHAIN.prepare(source, Some(target(name)), &options).unwrap().image
}

fn launch(toolchain: &Toolchain, image: &Image, name: &str) -> (Report, Vec<u8>) {
    let (mut engine, mut console) = (Stepping, Buffers::default());
    let launch = Launch::new(Limits::steps(50_000_000), &mut engine, &mut console);
    (toolchain.launch(image, target(name), launch).unwrap(), console.output)
}

fn benchmark(name: &str) -> String {
    read(&format!("conformance/corpus/benchmarks/{name}.nut"))
}

/// The simulator gives the seed's outcome and output, by whole instructions and by single cycles.
fn assert_as_the_seed(image: &Image, name: &str) -> Report {
    assert!(!TOOLCHAIN.is_described(target(name)));
    let expected = launch(&TOOLCHAIN, image, name);
    let mut simulator = TOOLCHAIN.simulator(image, target(name), Settings::default()).unwrap();
    let (mut stepped, mut console) = (simulator.clone(), Buffers::default());
    assert_eq!((simulator.run(&mut console), console.output), expected);
    if simulator.cycles() < 200_000 {
        let mut console = Buffers::default();
        let stop = std::iter::repeat_with(|| stepped.step(&mut console)).find_map(Result::err);
        assert_eq!((stepped.report(stop.unwrap()), console.output), expected);
    }
    expected.0
}

#[test]
fn sx_and_sx2_are_the_seeds_on_programs_and_on_faults() {
    let faults = [
        "(def f (n) () (+ 1 (f n))) (def main () () (f 1))",
        "(def f (p) () (setv p 0 1)) (def main () () (sys 1 (sys 23)) (f 5))",
        "(def f (n) () (/ 7 n)) (def main () (n) (sys 1 (+ 1 (f n))))",
        "(def main () () (new -1))",
        "(def main () () (sys 22))",
    ];
    let programs = ["aes", "quick", "symbols"].map(benchmark);
    for source in programs.iter().map(String::as_str).chain(faults) {
        for level in [Level::O0, Level::O3] {
            let image = image(source, "sx", level, Prelude::None);
            ["sx", "sx2"].into_iter().for_each(|name| _ = assert_as_the_seed(&image, name));
        }
    }
}

#[test]
fn nos_programs_switch_at_the_seeds_cycles() {
    let source = "(let total) (def deep (n) () (+ 1 (deep n)))
        (def work (n) (i) (while (< i 300) (do (set total (+ total n)) (set i (+ i 1))))
          (timer 5000) (sys 1 total) (if (= n 3) (deep 1)))
        (def main () () (run (work 1)) (run (work 2)) (run (work 3)) (bootnos))";
    let image = image(source, "sx", Level::O1, Prelude::Nos);
    for name in ["sx", "sx2"] {
        let outcome = assert_as_the_seed(&image, name).outcome;
        assert!(outcome.stats.switches > Some(20));
        assert!(matches!(outcome.ending, Ending::Fault(fault) if fault.process.is_some()));
    }
}

/// A plain prototype took 0.89 to 1.38 of S-code's cycles in 93 microwords, and in its second
/// version 0.62 to 1.00 in 283.
#[test]
fn ecode_beats_the_prototype() {
    let programs = ["fib", "bubble", "quick", "hanoi", "matmul", "perm", "sieve", "aes"];
    let cycles = |program, name| {
        let image = image(&benchmark(program), name, Level::O0, Prelude::None);
        launch(&TOOLCHAIN, &image, name).0.outcome.stats.cycles.unwrap() as f64
    };
    let on_sx = programs.map(|program| cycles(program, "sx"));
    for (name, words, best, worst) in [("ecode1", 93, 0.89, 1.38), ("ecode2", 283, 0.62, 1.0)] {
        let ratios =
            Vec::from_iter(programs.iter().zip(on_sx).map(|(it, sx)| cycles(it, name) / sx));
        assert!(
            ratios.iter().all(|&it| it < worst) && ratios.iter().any(|&it| it < best),
            "{ratios:?}"
        );
        assert!(TOOLCHAIN.design(target(name)).unwrap().words.len() < words);
    }
}

#[test]
fn ecode_reaches_data_and_calls_that_its_operands_cannot_name() {
    let source = format!(
        "(def long () () \"{}\") (let far) (def main () (s) (set s \"ab\") (set far (vec s 1))
         (set far (+ far far)) (sys 1 (set far (<< far 1))) (sys 3000000))",
        "x".repeat(70_000)
    );
    for name in ["ecode1", "ecode2"] {
        let (report, output) =
            launch(&TOOLCHAIN, &image(&source, name, Level::O0, Prelude::None), name);
        let Ending::Fault(fault) = report.outcome.ending else { panic!("no fault") };
        assert_eq!(
            (&output[..], fault.cause),
            (&b"392"[..], nut_vm::Cause::UnknownCall(3_000_000))
        );
    }
}

#[test]
fn the_assembly_text_of_the_compiler_gives_its_object_again() {
    let compiler = TOOLCHAIN.tool_image("compiler", nut_chain::SCODE, Level::O3).unwrap();
    let text = TOOLCHAIN.scode_text(&compiler).unwrap();
    let again = TOOLCHAIN.assemble_scode("compiler", text.as_bytes()).unwrap().unwrap();
    let (Object::S(again), Some(Object::S(object))) = (again, compiler.object()) else { panic!() };
    assert_eq!(
        (&again.code, again.data_start, &again.data),
        (&object.code, object.data_start, &object.data)
    );
    assert_eq!(again.symbols.len(), object.symbols.len());
    assert!(object.symbols.iter().all(|symbol| again.symbols.contains(symbol)));
}

#[test]
fn only_the_machine_with_a_new_instructions_routine_has_it() {
    let mut sources = sources();
    let description =
        nut_datapath::derived(Family::Sx).unwrap() + "opcode 70 max at bop does p1 > p2 ? p1 : p2";
    sources.hardware_mut().set_file("sx.datapath", File::new("max.datapath", &description));
    sources.hardware_mut().set_timing(Timing::new(1, None));
    let toolchain = Toolchain::new(sources);
    let object =
        toolchain.assemble_scode("max", b"lit 3\nlit 8\nmax\nsys 1\nend").unwrap().unwrap();
    let image = Image::from(object);
    let lacking =
        ["sx", "sx2", "svm"].map(|name| toolchain.lacking(&image, target(name)).join(" "));
    assert_eq!(lacking, ["", "max", "max"]);
    let (report, output) = launch(&toolchain, &image, "sx");
    // 16 microwords, five fetches, two pushes and a pop.
    assert_eq!((report.outcome.stats.cycles, &output[..]), (Some(16 + 5 + 3), &b"8"[..]));
}

/// These samples stand for files that users keep, so they are never regenerated.
#[test]
fn stored_programs_and_descriptions_still_open() {
    let path = |name: &str| root().join("conformance/formats").join(name);
    let mut sources = sources();
    sources
        .hardware_mut()
        .set_file("sx.datapath", File::read_plain(&path("first-sx.datapath")).unwrap());
    let toolchain = Toolchain::new(sources);
    for (name, machine) in
        [("fib.sasm", "sx"), ("fib.s2", "s2"), ("fib.ecode1", "ecode1"), ("fib.ecode2", "ecode2")]
    {
        let program = toolchain
            .prepare(toolchain.open(&[path(name)], None).unwrap(), None, &BuildOptions::default())
            .unwrap();
        assert_eq!(program.target.name, machine);
        assert_eq!(launch(&toolchain, &program.image, machine).1, b"55\n");
    }
}
