use super::Survey;
use nut_chain::{BuildOptions, Count, Given, Limits, Source, Sources, Target, Toolchain};
use nut_vm::{Buffers, Cause, Console, Stream};
use std::sync::LazyLock;

static TOOLCHAIN: LazyLock<Toolchain> =
    LazyLock::new(|| Toolchain::new(Sources::checkout("..".as_ref()).unwrap()));

fn survey(source: &str, names: &[&str], console: &mut dyn Console) -> Survey {
    let (source, options) = (Source::new("test.nut", source), BuildOptions::default());
    let image = TOOLCHAIN.prepare(Given::Source(source), None, &options).unwrap().image;
    let targets = Vec::from_iter(names.iter().map(|name| Target::named(name).unwrap()));
    Survey::take(&TOOLCHAIN, (&image, &options), &targets, Limits::steps(10_000), console).unwrap()
}

#[test]
fn the_thesiss_sums_of_globals_have_its_sizes() {
    // Printing the global `a` stands for all but the expression, and its load is 1 instruction of 2 bytes.
    let sizes = |expression: &str| {
        let source = format!("(let a b c d) (def main () () (sys 1 {expression}))");
        let rows = survey(&source, &["slim", "sx"], &mut Buffers::default()).rows;
        let (slim, stack) = (rows[0].size, rows[1].size);
        [slim.instructions, slim.bytes, stack.instructions, rows[1].packed_bytes.unwrap()]
    };
    let (frame, load) = (sizes("a"), [1, 2, 1, 2]);
    let own = |all: [u64; 4]| [0, 1, 2, 3].map(|at| all[at] - frame[at] + load[at]);
    assert_eq!(own(sizes("(+ a b)")), [2, 4, 3, 5]);
    assert_eq!(own(sizes("(* (+ a b) (+ c d))")), [5, 9, 7, 11]);
}

#[test]
fn s_code_has_reads_writes_and_classes() {
    // call main; lit 22; call add1; get 1; lit 1; add; ret; sys 1; ret; end
    let source = "(def add1 x () (+ x 1)) (def main () () (sys 1 (add1 22)))";
    for row in survey(source, &["svm", "sx"], &mut Buffers::default()).rows {
        // A call writes twice and a push once. `get` and `add` read once, and a `ret` twice.
        // The host pops the argument of `sys`, so the microprogram does not.
        assert_eq!([Count::Reads, Count::Writes].map(|count| row.count(count)), [Some(6), Some(7)]);
        assert_eq!(row.flynn(), Some([3.0, 4.0, 7.0]));
    }
}

#[test]
fn a_program_that_computes_nothing_has_no_ratios() {
    let survey = survey("(def main () () 0)", &["ucode"], &mut Buffers::default());
    assert!(survey.to_json()["machines"][0]["flynn"].is_null());
}

#[test]
fn every_run_gets_the_same_answers_and_only_the_first_asks() {
    struct Counting(i32);
    impl Console for Counting {
        fn read(&mut self) -> Option<u8> {
            self.file_call(0, 0).ok().map(|count| count as u8)
        }
        fn write(&mut self, _: Stream, _: &[u8]) -> bool {
            true
        }
        fn file_call(&mut self, _: i32, _: i32) -> Result<i32, Cause> {
            self.0 += 1;
            Ok(self.0)
        }
    }
    let (source, mut world) = ("(def main () () (sys 1 (sys 3)) (sys 1 (sys 26)))", Counting(0));
    let rows = survey(source, &["nvm", "sx", "tcode"], &mut world).rows;
    assert!(rows.iter().all(|row| row.output == b"12"));
    assert_eq!(world.0, 2);
}

#[test]
fn a_machine_that_ends_differently_is_noted() {
    let survey = survey("(def main () () (sys 23))", &["sx", "slim"], &mut Buffers::default());
    let note =
        "on slim the program stopped with a fault: system call 23 needs a cycle clock in main";
    assert_eq!(survey.notes(), [note]);
}
