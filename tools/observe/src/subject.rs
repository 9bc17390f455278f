//! What every tool starts from: a program on a processor, and what is known of that program.

use crate::atlas::Atlas;
use nut_chain::{DebugInfo, Error, Prepared, Program, Result, Target, Toolchain};
use nut_datapath::Simulator;
use nut_sx::Settings;

/// One simulator serves every processor, Sx and Sx2 too, so the tools know no other.
pub struct Subject<'a> {
    /// About to start.
    pub simulator: Simulator<'a>,
    pub atlas: Atlas<'a>,
}

impl<'a> Subject<'a> {
    /// `task` says what a processor is needed for.
    pub fn of(
        task: &str,
        toolchain: &'a Toolchain,
        program: &'a Prepared,
        settings: Settings,
    ) -> Result<Subject<'a>> {
        if program.target.family().is_none() {
            return Err(refusal(task, program.target));
        }
        let simulator = toolchain.simulator(&program.image, program.target, settings)?;
        let (source, debug) = (program.source.as_ref(), DebugInfo::of(program));
        Ok(Subject { atlas: Atlas::new(&simulator, source, program.nobject(), debug), simulator })
    }

    /// The same, for one of the first five machines.
    pub fn new(
        task: &str,
        toolchain: &'a Toolchain,
        program: &'a Program,
        settings: Settings,
    ) -> Result<Subject<'a>> {
        let target: &Target = program.machine.into();
        let (object, family) =
            program.sobject().zip(target.family()).ok_or_else(|| refusal(task, target))?;
        let simulator =
            toolchain.simulator_of(nut_datapath::Program::Scode(object), family, settings)?;
        let (source, debug) = (program.source.as_ref(), DebugInfo::new(program));
        Ok(Subject { atlas: Atlas::new(&simulator, source, program.nobject(), debug), simulator })
    }
}

fn refusal(task: &str, target: &Target) -> Error {
    Error::Usage(format!(
        "{task} needs a processor with cycles, and {target} has none; use --on sx, sx2, s2, ecode1 or ecode2"
    ))
}

/// The descriptor of the user process that is running, if one is.
pub fn running(simulator: &Simulator) -> Option<i32> {
    simulator.computer()?.supervisor.as_ref()?.running
}

pub fn is_supervised(simulator: &Simulator) -> bool {
    simulator.computer().is_some_and(|computer| computer.supervisor.is_some())
}
