//! Watches Sx and Sx2 run. Nothing here changes what a program does or what it costs.
//!
//! ```
//! use nut_chain::{BuildOptions, Input, Machine, Source, Sources, Toolchain};
//! use nut_observe::Profile;
//! use nut_sx::Settings;
//! use nut_vm::Buffers;
//!
//! let toolchain = Toolchain::new(Sources::checkout("../..".as_ref())?);
//! let source = Source::new("add1.nut", "(def add1 x () (+ x 1))\n(def main () () (sys 1 (add1 22)))");
//! let options = BuildOptions { machine: Some(Machine::Sx), ..BuildOptions::default() };
//! let program = toolchain.build(Input::Source(source), &options)?;
//! let profile = Profile::run(&toolchain, &program, Settings::default(), &mut Buffers::new(b""))?;
//! let add1 = profile.functions.iter().find(|function| function.name == "add1").unwrap();
//! assert_eq!((add1.calls, add1.self_cycles, profile.cycles()), (1, 19, 51));
//! # Ok::<(), nut_chain::Error>(())
//! ```

mod atlas;
mod debugger;
mod describe;
pub mod profile;
mod screen;
mod trace;
mod waveform;

pub use debugger::Debugger;
pub use profile::Profile;
pub use trace::{Detail, Records, Tracer};

use nut_chain::{Error, Program, Result, Toolchain};
use nut_sx::{Computer, Settings};

/// The descriptor of the user process that is running, if one is.
fn running(computer: &Computer) -> Option<i32> {
    computer.supervisor.as_ref()?.running
}

/// The computer that is about to start `program`. `task` says what a processor is needed for.
fn computer_for<'a>(
    task: &str,
    toolchain: &'a Toolchain,
    program: &'a Program,
    settings: Settings,
) -> Result<Computer<'a>> {
    match (program.sobject(), program.machine.model()) {
        (Some(object), Some(model)) => {
            Ok(Computer::new(object, toolchain.microprogram(model)?, settings))
        }
        _ => Err(Error::Usage(format!(
            "{task} needs a processor with cycles, and {} has none; use --on sx or --on sx2",
            program.machine
        ))),
    }
}
