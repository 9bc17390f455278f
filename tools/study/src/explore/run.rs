//! A run as the page shows it: profiled whole, and then replayed to record a window.

use super::console::Reader;
use super::window::Window;
use super::{code, datapath, microcode, record, stack};
use nut_chain::som::FileServer;
use nut_chain::{DebugInfo, Error, Language, Prepared, Program, Result, Source, Toolchain};
use nut_observe::{Head, Profile, Tape};
use nut_sx::Settings;
use nut_vm::{Console, Ending, Outcome};
use serde_json::{Map, Value, json};
use std::io::Read;
use std::ops::RangeInclusive;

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
    /// What the server of its files had to say.
    pub warnings: String,
    pub(super) data: Value,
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
        let mut reader = Reader::new(input);
        let run = Run::on(toolchain, &program.clone().into(), settings, window, &mut reader);
        reader.finish().and(run)
    }

    /// The same, on any processor that has a description, and with `files`. Only the first run uses them.
    pub fn of(
        toolchain: &Toolchain,
        program: &Prepared,
        settings: Settings,
        window: Window,
        input: &mut dyn Read,
        files: &mut FileServer,
    ) -> Result<Run> {
        let mut reader = Reader::new(input);
        let run = Run::on(toolchain, program, settings, window, &mut files.around(&mut reader));
        Ok(Run { warnings: reader.finish()?, ..run? })
    }

    fn on(
        toolchain: &Toolchain,
        program: &Prepared,
        settings: Settings,
        window: Window,
        world: &mut dyn Console,
    ) -> Result<Run> {
        let target = program.target;
        if target.family().is_none() {
            return Err(Error::Usage(format!(
                "the explorer shows a processor's cycles, and {target} has none; use --on sx, sx2, s2, ecode1 or ecode2"
            )));
        }
        let (mut tape, mut head) = (Tape::default(), Head::default());
        tape.show_output(false);
        let profile = Profile::of(toolchain, program, settings, &mut tape.play(&mut head, world))?;
        tape.show_output(true);
        let (wants_input, debug) = (tape.is_input_wanted(), DebugInfo::of(program));
        let simulator = toolchain.simulator(&program.image, target, settings)?;
        let (design, description) = (simulator.design(), &simulator.design().description);
        let is_som = program.source.as_ref().map(Source::language) == Some(Language::Som);
        let counts = profile.counts.iter().map(|(count, &n)| (count.name().into(), n.into()));
        let mut data = json!({
            "machine": description.name,
            "family": description.family.name(),
            "set": if simulator.computer().is_some() { "S-code" } else { &description.name },
            "language": if is_som { "som" } else { "nut" },
            "instructions": profile.outcome.stats.instructions,
            "cycles": profile.cycles(),
            "counts": Map::from_iter(counts),
            "ending": ending(&profile.outcome.ending),
            "code": code::listings(program, &simulator, &debug, &profile),
            "datapath": datapath::describe(description),
            "microcode": microcode::describe(toolchain.microprogram_file(target)?, design),
            "functions": stack::functions(&simulator, &debug),
        });
        let Some((recorded, recording)) = record::record(simulator, tape, window) else {
            return Err(Error::Usage(format!(
                "there is nothing to record from cycle {}: the run ends at cycle {}",
                window.start,
                profile.cycles()
            )));
        };
        data["recording"] = recording;
        Ok(Run { outcome: profile.outcome, recorded, wants_input, warnings: String::new(), data })
    }
}

fn ending(ending: &Ending) -> Value {
    let fault = if let Ending::Fault(fault) = ending { Some(fault.to_string()) } else { None };
    json!({"status": ending.status(), "fault": fault})
}
