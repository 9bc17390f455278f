//! Programs written without a back end, for what no back end writes and for what loaders refuse.

mod pairs;
mod slim;

use nut_targets::{InstructionSet, Interpret, Interpreted, Report, Run};
use nut_vm::{Buffers, Ending};
use std::any::Any;

fn load(set: &dyn InstructionSet, text: &str) -> Box<Interpreted> {
    assert!(set.recognises(text.as_bytes()), "{text}");
    let code: Box<dyn Any> = set.load(text.as_bytes()).unwrap();
    code.downcast().unwrap()
}

fn run(set: &dyn InstructionSet, text: &str, input: &str) -> (Report, String) {
    let mut console = Buffers::new(input.as_bytes());
    let report = load(set, text).run(Run::new(&mut console, 10_000_000));
    (report, String::from_utf8(console.output).unwrap())
}

/// The output of a run that ends well.
fn output(set: &dyn InstructionSet, text: &str) -> String {
    let (report, output) = run(set, text, "");
    assert_eq!(report.outcome.ending, Ending::Exit(0));
    output
}

fn fault(set: &dyn InstructionSet, text: &str) -> String {
    match run(set, text, "").0.outcome.ending {
        Ending::Fault(fault) => fault.to_string(),
        ending => panic!("{ending:?} for {text}"),
    }
}

fn refusal(set: &dyn InstructionSet, text: &str) -> String {
    set.load(text.as_bytes()).unwrap_err().to_string()
}
