//! What the corpus cannot see of the evaluator: its backtraces, and objects that no compiler made.

mod common;

use common::{TOOLCHAIN, build};
use nut_chain::{Level, Limits, Machine, Object};
use nut_sx::Stepping;
use nut_vm::{Buffers, Ending, NObject};

/// The status, the output and the error text, with a fault in full.
fn observe(object: &Object, machine: Machine, input: &str) -> (i32, String, String) {
    let mut console = Buffers::new(input.as_bytes());
    let limits = Limits::steps(2_000_000_000);
    let outcome = TOOLCHAIN.execute(object, machine, limits, &mut Stepping, &mut console).unwrap();
    let mut error = String::from_utf8(console.error).unwrap();
    if let Ending::Fault(fault) = &outcome.ending {
        error += &format!("{fault}\n");
    }
    (outcome.ending.status(), String::from_utf8(console.output).unwrap(), error)
}

fn compile(source: &str) -> NObject {
    build(&TOOLCHAIN, source, Machine::Nvm, Level::O0).nobject().unwrap().clone()
}

/// Runs `object` on nvm and under the evaluator, and gives what they agree on.
fn agreed(object: NObject) -> (i32, String, String) {
    let object = Object::N(object);
    let expected = observe(&object, Machine::Nvm, "");
    assert_eq!(observe(&object, Machine::Eval, ""), expected);
    expected
}

#[test]
fn faults_read_as_on_nvm() {
    let faults =
        ["(/ 1 n)", "(vec n -5)", "(setv n 3 0)", "(new -7)", "(sys 22)", "(sys 23)", "(sys 99)"];
    for fault in faults {
        // With `main`, these make 2, 8 and 9 frames, and a backtrace shows 8.
        for depth in [0, 6, 7] {
            let source =
                format!("(def f (n) () (if n (f (- n 1)) {fault})) (def main () () (f {depth}))");
            let (status, _, error) = agreed(compile(&source));
            assert_eq!((status, error.ends_with("and 1 more\n")), (3, depth == 7), "{error}");
        }
    }
}

#[test]
fn a_function_without_a_symbol_is_named_by_its_address() {
    let object = NObject { symbols: Vec::new(), ..compile("(def main () () (/ 1 0))") };
    assert_eq!(agreed(object).2, "fault: division by zero in fun@10\n  in fun@10\n");
}

#[test]
fn data_may_be_negative() {
    let object = compile("(let a b) (def main () () (sys 1 a) (sys 1 b))");
    assert_eq!(agreed(NObject { data: vec![-7, i32::MIN], ..object }).1, "-7-2147483648");
}

#[test]
fn input_that_is_not_an_object_is_refused() {
    let evaluator = TOOLCHAIN.tool("eval", None).unwrap();
    let object = compile("(def main () () 1)").to_string();
    for input in ["", "(def main () () 1)", "4 4\n6 1 16 1 0\n", &object[..object.len() - 4]] {
        let (status, _, error) = observe(&evaluator, Machine::Nvm, input);
        assert_eq!(status, 1, "{input}");
        assert!(error.contains("must start with an N-object"), "{error}");
    }
}
