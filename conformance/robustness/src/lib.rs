//! What must hold of each reader for any bytes at all. Each function panics if it does not.
//! The seeded tests beside this crate call them, and so do the cargo-fuzz targets in `fuzz/`.

use nut_chain::{
    Error, Host, Image, Input, InstructionSet, Launch, Level, Limits, Machine, Object, Site,
    Sources, Target, Toolchain, listing, rom, text,
};
use nut_sx::{Computer, Microprogram, Model, Stepping};
use nut_vm::{Buffers, Cause, Ending, NObject, SObject};
use std::sync::LazyLock;

/// The toolchain that the checks use.
pub static TOOLCHAIN: LazyLock<Toolchain> = LazyLock::new(|| {
    Toolchain::new(Sources::built_in(nut_src::FILES, nut_microcode::SX, nut_microcode::SX2))
});

const STEPS: u64 = 2_000;

/// A file is refused with a message that can be drawn, or both compilers make the same of it.
pub fn source(bytes: &[u8]) {
    let source = match TOOLCHAIN.decode("case.nut", bytes) {
        Ok(Input::Source(source)) => source,
        Ok(Input::Object(_)) => return,
        Err(error) => return assert!(error.to_string().starts_with("error")),
    };
    match (TOOLCHAIN.compile(&source, None), TOOLCHAIN.compile(&source, Some(Host::default()))) {
        (Ok(seed), Ok(nut)) => {
            assert_eq!((&seed.text, &seed.warnings), (&nut.text, &nut.warnings));
            translate_and_run(&seed.object, bytes.len());
        }
        (Err(Error::Compile(_, seed)), Err(ref error @ Error::Compile(_, ref nut))) => {
            assert_eq!(&seed, nut);
            assert!(error.to_string().contains("case.nut:"));
        }
        (seed, nut) => {
            panic!("the seed gives {:?}, and the Nut compiler {:?}", seed.err(), nut.err())
        }
    }
}

/// An N-object is refused, or it survives being written again, listed, translated and run.
pub fn nobject(bytes: &[u8]) {
    if let Ok(object) = NObject::parse(&text::plain(bytes)) {
        assert_eq!(NObject::parse(&object.to_string()).as_ref(), Ok(&object));
        assert!(listing::list(&Object::N(object.clone())).contains("(fun."));
        translate_and_run(&object, bytes.len());
    }
}

fn run(object: Object, machine: Machine) -> (Ending, Vec<u8>) {
    let mut console = Buffers::new(b"(a \"b\" 'c')");
    let outcome =
        TOOLCHAIN.execute(&object, machine, Limits::steps(STEPS), &mut Stepping, &mut console);
    (outcome.expect("the object suits the machine").ending, console.output)
}

fn translate_and_run(object: &NObject, choice: usize) {
    run(Object::N(object.clone()), Machine::Nvm);
    let level = [Level::Literal, Level::O0, Level::O1, Level::O3][choice % 4];
    match TOOLCHAIN.generate(object, &level.into(), Host::default()) {
        Ok(generated) => _ = run(Object::S(generated.object), Machine::Sx2),
        // The generator may refuse an object, but it must not fault or write a bad one.
        Err(error) => assert!(!error.to_string().contains("the generator"), "{error}"),
    }
    let set = interpreted_sets()[choice / 4 % 4];
    match TOOLCHAIN.translate(object, set, &level.max(Level::O0).into(), Site::default()) {
        Ok(translated) => image(set, translated.image.bytes()),
        Err(error) => assert!(!error.to_string().contains("the generator"), "{error}"),
    }
}

/// An S-object is refused, or it survives being written again and listed, and svm and Sx agree on it.
pub fn sobject(bytes: &[u8]) {
    let Ok(object) = SObject::parse(&text::plain(bytes), &|_| false) else { return };
    assert_eq!(SObject::parse(&object.to_string(), &|_| false).as_ref(), Ok(&object));
    let object = Object::S(object);
    assert!(listing::list(&object).starts_with("(start)"));
    let [svm, sx, _] =
        [Machine::Svm, Machine::Sx, Machine::Sx2].map(|machine| run(object.clone(), machine));
    let status = |ending: &Ending| match ending {
        Ending::Fault(_) => None,
        _ => Some(ending.status()),
    };
    let needs_more_than_svm =
        |cause: &Cause| matches!(cause, Cause::NeedsClock | Cause::NeedsSupervisor(_));
    let is_nos = matches!(&object, Object::S(object) if object.global("activep").is_some());
    if !is_nos && !matches!(&svm.0, Ending::Fault(fault) if needs_more_than_svm(&fault.cause)) {
        assert_eq!((status(&svm.0), &svm.1), (status(&sx.0), &sx.1));
    }
}

/// A file is refused by `set` at one of its lines, or it is listed, measured, traced and run to an end.
pub fn image(set: &'static dyn InstructionSet, bytes: &[u8]) {
    let text = text::plain(bytes);
    set.recognises(text.as_bytes());
    if let Err(error) = set.load(text.as_bytes()) {
        return assert!((1..=text.lines().count().max(1)).contains(&error.line), "{error}");
    }
    let image = Image::load(set, "case", text.as_bytes()).expect("it has just loaded");
    assert!(image.listing().lines().count() as u64 >= image.size().instructions);
    let (mut engine, mut console, mut lines) = (Stepping, Buffers::new(b"-12 x"), 0);
    let mut trace = |_: &str| lines += 1;
    let mut launch = Launch::new(Limits::steps(STEPS / 4), &mut engine, &mut console);
    launch.trace = Some(&mut trace);
    let target = Target::for_set(set).expect("each set has a machine");
    let report = TOOLCHAIN.launch(&image, target, launch).expect("the image suits the machine");
    assert_eq!(report.outcome.stats.instructions, lines);
}

/// The instruction sets that [`image`] is for.
pub fn interpreted_sets() -> [&'static dyn InstructionSet; 4] {
    [nut_targets::SXCODE, nut_targets::UCODE, nut_targets::TCODE, nut_targets::SLIM]
}

static SAMPLE: LazyLock<SObject> = LazyLock::new(|| {
    let source =
        "(def sum (n) (a) (set a (new 2)) (setv a 1 n) (if (< n 1) 0 (+ (vec a 1) (sum (- n 1)))))
                  (def main () () (sys 1 (sum 3)))";
    let compiled = TOOLCHAIN
        .compile(&nut_chain::Source::new("sample", source), None)
        .expect("the sample compiles");
    TOOLCHAIN
        .generate(&compiled.object, &Level::O3.into(), Host::default())
        .expect("it translates")
        .object
});

/// A microprogram is refused at one of its lines, or a program comes to an end on it.
pub fn microprogram(bytes: &[u8]) {
    let text = text::plain(bytes);
    match Microprogram::assemble(&text, Model::of_microprogram(&text)) {
        Err(error) => assert!((1..=text.lines().count().max(1)).contains(&error.line), "{error}"),
        Ok(program) => {
            assert_eq!(rom::image(&program).lines().count(), program.words.len() + 1);
            let settings = Limits::steps(100).settings;
            let outcome = Computer::new(&SAMPLE, &program, settings)
                .run(&mut Stepping, &mut Buffers::default());
            assert!(outcome.stats.instructions <= 100);
        }
    }
}
