//! The explorer: records a run, and writes it into one page that replays it.
//!
//! The page itself is in `page/`. `page/data.js` describes the data that this module gives it.

mod code;
mod console;
mod html;
mod microcode;
mod record;
mod stack;
mod timeline;
mod track;

pub use html::Page;

use console::RememberedInput;
use nut_chain::{DebugInfo, Error, Program, Result, Toolchain};
use nut_observe::Profile;
use nut_sx::{Computer, Settings};
use nut_vm::{Ending, Outcome};
use serde_json::{Value, json};
use std::io::Read;
use std::ops::RangeInclusive;

/// The part of a run to record, cycle by cycle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Window {
    /// Its first cycle, counting from 1.
    pub start: u64,
    /// How many cycles it has, unless the run ends sooner.
    pub cycles: u64,
}

/// A run, as the page shows it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Run {
    /// How the whole run ended, and what it cost.
    pub outcome: Outcome,
    /// The cycles that the page can step through.
    pub recorded: RangeInclusive<u64>,
    /// Whether the program asked for any input.
    pub wants_input: bool,
    data: Value,
}

impl Run {
    /// Runs `program`, which must be for Sx or Sx2, twice: whole for its profile, and again to
    /// record `window`. Only as much of `input` is read as the program asks for.
    pub fn record(
        toolchain: &Toolchain,
        program: &Program,
        settings: Settings,
        window: Window,
        input: &mut dyn Read,
    ) -> Result<Run> {
        let (Some(object), Some(model)) = (program.sobject(), program.machine.model()) else {
            return Err(Error::Usage(format!(
                "the explorer shows a processor's cycles, and {} has none; use --on sx or --on sx2",
                program.machine
            )));
        };
        let mut input = RememberedInput::new(input);
        let profile = Profile::run(toolchain, program, settings, &mut input)?;
        let wants_input = input.is_wanted;
        let (debug, microprogram) = (DebugInfo::new(program), toolchain.microprogram(model)?);
        let computer = Computer::new(object, microprogram, settings);
        let Some((recorded, recording)) = record::record(computer, &input.finish()?, window) else {
            return Err(Error::Usage(format!(
                "there is nothing to record from cycle {}: the run ends at cycle {}",
                window.start,
                profile.cycles()
            )));
        };
        let data = json!({
            "machine": model.name(),
            "instructions": profile.outcome.stats.instructions,
            "cycles": profile.cycles(),
            "ending": ending(&profile.outcome.ending),
            "code": code::listings(program, object, microprogram, &debug, &profile),
            "microcode": microcode::describe(toolchain.sources().microprogram(model), microprogram),
            "functions": stack::functions(object, &debug),
            "recording": recording,
        });
        Ok(Run { outcome: profile.outcome, recorded, wants_input, data })
    }
}

fn ending(ending: &Ending) -> Value {
    let fault = if let Ending::Fault(fault) = ending { Some(fault.to_string()) } else { None };
    json!({"status": ending.status(), "fault": fault})
}
