//! The computer that the tools watch.

use nut_chain::{Error, Program, Result, Toolchain};
use nut_sx::{Computer, Settings};

/// The descriptor of the user process that is running, if one is.
pub fn running(computer: &Computer) -> Option<i32> {
    computer.supervisor.as_ref()?.running
}

/// The computer that is about to start `program`. `task` says what a processor is needed for.
pub fn computer_for<'a>(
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
