//! A compiler outgrows the seed, and still tells where its cells came from.

use super::common::{TOOLCHAIN, build, run, sources};
use super::{assert_says, bootstrap};
use nut_chain::{
    DebugInfo, Level, Machine, Object, Sidecar, Source, Sources, Toolchain, bootstrap::promote,
};
use nut_vm::Ending;
use std::fs;
use tempfile::TempDir;

/// A copy of the sources in a folder, as a user has one.
struct Copy(TempDir);

impl Copy {
    fn new() -> Copy {
        let folder = tempfile::tempdir().unwrap();
        for (path, file) in sources().files() {
            let path = folder.path().join(path);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, &*file.text).unwrap();
        }
        Copy(folder)
    }

    fn edit(&self, path: &str, old: &str, new: &str) {
        let path = self.0.path().join(path);
        let text = fs::read_to_string(&path).unwrap();
        assert!(text.contains(old), "{} no longer has {old}", path.display());
        fs::write(path, text.replacen(old, new, 1)).unwrap();
    }

    /// Gives the compiler `word` as another name for the operator `op`.
    fn teach(&self, word: &str, op: &str) {
        let known = "(add-word \"cond\" IS-COND 0)";
        self.edit(
            "compiler/symbols.nut",
            known,
            &format!("{known} (add-word \"{word}\" IS-OPERATOR {op})"),
        );
    }

    fn sources(&self) -> Sources {
        let mut sources = sources();
        sources.read_folder(self.0.path()).unwrap();
        sources
    }

    fn promote(&self) -> nut_chain::Result<String> {
        promote(&Toolchain::new(self.sources()), self.0.path())
    }
}

#[test]
fn two_rungs_carry_the_compiler_past_the_seed() {
    let (copy, shipped) = (Copy::new(), sources().rungs().len());
    let (first, second) = (shipped + 1, shipped + 2);
    copy.teach("plus", "N-ADD");
    assert_says(&copy.promote().unwrap(), &[&format!("ladder/{first}.nut")]);
    assert_says(&copy.promote().unwrap(), &["nothing was written"]);
    copy.edit("compiler/emit.nut", "(+ last-cell", "(plus last-cell");
    copy.teach("times", "N-MUL");

    // Used too soon, a word is refused by every command, and by `promote` too.
    copy.edit("compiler/emit.nut", "(* 2 ", "(times 2 ");
    let refusal = [
        &format!("rung {first} rejects the compiler's source"),
        "`times` is not defined",
        "promote",
    ];
    assert_says(&bootstrap(copy.sources(), None).failure.unwrap().to_string(), &refusal);
    assert_says(
        &Toolchain::new(copy.sources()).tool("gen", None).unwrap_err().to_string(),
        &refusal,
    );
    assert_says(&copy.promote().unwrap_err().to_string(), &refusal);
    copy.edit("compiler/emit.nut", "(times 2 ", "(* 2 ");
    assert_says(&copy.promote().unwrap(), &[&format!("rung {first} builds rung {second}")]);
    copy.edit("compiler/emit.nut", "(* 2 ", "(times 2 ");
    copy.edit("eval/flatten.nut", "(+ ", "(plus ");

    // The shipped compiler knows neither word, so it climbs as the seed does.
    let report = bootstrap(copy.sources(), Some(&TOOLCHAIN.tool("compiler", None).unwrap()));
    assert!(report.failure.is_none(), "{:?}", report.failure);
    assert_eq!(report.same_fixpoint_as_seed, Some(true));
    let climb = report.stages[shipped + 1..][..2]
        .iter()
        .map(|stage| format!("{} {}", stage.builder, stage.name));
    let expected =
        [format!("rung{first}.nobj rung{second}.nobj"), format!("rung{second}.nobj stage1.nobj")];
    assert_eq!(Vec::from_iter(climb), expected);
}

#[test]
fn a_given_compiler_serves_every_stage() {
    let copy = Copy::new();
    copy.teach("sum-of", "N-ADD");
    let given = Toolchain::new(copy.sources()).tool("compiler", None).unwrap();
    copy.edit("compiler/emit.nut", "(+ last-cell", "(sum-of last-cell");
    let report = bootstrap(copy.sources(), Some(&given));
    assert!(report.failure.is_none(), "{:?}", report.failure);
    assert_says(&report.notes.join("\n"), &["the seed cannot build this compiler"]);
}

const FAULTY: &str = "(enum 7 SEVEN)\n(def main () (zero)\n  (plus 1\n    (/ SEVEN zero)))";

#[test]
fn a_changed_compiler_gives_lines_and_names_and_a_debug_file_keeps_them() {
    let copy = Copy::new();
    copy.teach("plus", "N-ADD");
    let toolchain = Toolchain::new(copy.sources());
    let program = build(&toolchain, FAULTY, Machine::Sx, Level::O0);

    let path = copy.0.path().join("a.sobj");
    let ncode = program.ncode.clone().zip(program.map.clone());
    Sidecar { source: program.source.clone(), ncode }.write(&path, &program.object).unwrap();
    let mut stored = nut_chain::Program { source: None, ncode: None, map: None, ..program.clone() };
    Sidecar::find(&path, &program.object).attach(&mut stored);

    for (toolchain, program) in [(&toolchain, &program), (&*TOOLCHAIN, &stored)] {
        let Ending::Fault(fault) = run(toolchain, program).0.ending else { panic!("no fault") };
        assert_eq!(fault.frames[0].place.as_deref(), Some("test.nut:4:5"));
        let info = DebugInfo::new(program);
        assert_eq!(info.locals(3), [("zero", Some(1))]);
        assert_eq!(Vec::from_iter(info.constants()), [("SEVEN", 7)]);
    }
}

#[test]
fn a_compiler_that_does_not_know_the_request_keeps_the_seeds_lines() {
    let copy = Copy::new();
    copy.edit("compiler/scan.nut", "(enum 0 PLACES-REQUEST)", "(enum 256 PLACES-REQUEST)");
    let toolchain = Toolchain::new(copy.sources());
    let program = build(&toolchain, &FAULTY.replace("plus", "+"), Machine::Nvm, Level::O0);
    let Ending::Fault(fault) = run(&toolchain, &program).0.ending else { panic!("no fault") };
    assert_eq!(fault.frames[0].place.as_deref(), Some("test.nut:4:5"));
    assert_eq!(DebugInfo::new(&program).constants().count(), 0);
}

/// The seed works its places out in another way, so it is an outside witness.
#[test]
fn the_compiler_puts_every_cell_where_the_seed_does() {
    const ODD: &str = "(defm same (x) () x) (defm two (x) () x (same -5))
        (def f (a b) (c) (f 0 -5) (f 0 0x7FFFFFFF) (cond) (cond (a) (else)) (cond (else (same
          a))) (two (same
          b)) (two (cond (a 1) (b 2 3))))
        (def main () () (same 1))";
    let tools = ["eval", "kernel"].map(|name| TOOLCHAIN.sources().program(name).unwrap());
    for source in tools.into_iter().chain([Source::new("odd.nut", ODD)]) {
        let object = TOOLCHAIN.compile(&source, Some(Default::default())).unwrap().object;
        let (seeds, info) = (
            nutc::compile(source.text()).unwrap(),
            DebugInfo::gather(Some(&source), Some(&object), None),
        );
        assert_eq!(Object::N(seeds.object), Object::N(object.clone()));
        for (cell, &position) in (0..).step_by(2).zip(&seeds.positions).skip(1) {
            let (told, expected) = (info.place_of_cell(cell).unwrap(), source.place(position));
            assert_eq!(told.to_string(), expected.to_string(), "cell {cell}");
        }
        assert!(seeds.locals.iter().all(|(&cell, names)| info.local_names(cell) == names));
        assert!(
            source.text() == format!("{ODD}\n") || info.constants().count() > 0,
            "the seed answered"
        );
    }
}
