//! A design as Verilog: a synthesisable core with its control store, and a test bench that is its
//! memory and its host.

mod bench;
mod control;
mod expression;
mod processor;
mod registers;

pub use bench::program;

use crate::{Design, Family, Timing};

/// Each file's name and text. A machine of bare words has no host, and so no test bench.
pub fn files(design: &Design, timing: Timing) -> Vec<(&'static str, String)> {
    let names = &expression::Names::new(design);
    let mut files =
        vec![("core.v", processor::module(names)), ("control_store.v", control::module(names))];
    if design.description.family != Family::Words {
        files.push(("bench.v", bench::module(design, timing)));
    }
    files
}
