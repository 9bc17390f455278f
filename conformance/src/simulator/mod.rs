//! Holds nutsx, the simulator written in Nut, to the seed's Sx on what no case has: other
//! microprograms, damaged ones, and objects that no generator writes.
//!
//! ```
//! use nut_chain::{Sources, Toolchain};
//!
//! let toolchain = Toolchain::new(Sources::checkout("..".as_ref())?);
//! assert!(nut_conformance::simulator::check(&toolchain)?.starts_with("ok: "));
//! # Ok::<(), nut_chain::Error>(())
//! ```

mod microprograms;
mod objects;

use crate::failure::plain;
use nut_chain::stats::grouped;
use nut_chain::{
    Error, File, Launch, Level, Limits, Machine, NCODE, Object, Result, Target, Toolchain,
};
use nut_sx::{Computer, Microprogram, Model, Stepping};
use nut_vm::{Buffers, LoadError, Outcome, SObject};

const INPUT: &[u8] = b"some (input)\n";
/// An instruction that never ends is stopped only after millions of cycles, so only one trial has one.
const MOST_CYCLES_EACH: usize = 200;

/// One question for both simulators.
struct Trial {
    microprogram: String,
    object: SObject,
    steps: u64,
}

/// The run and its two outputs, or why the microprogram is refused.
type Seen = std::result::Result<(Outcome, Vec<u8>, Vec<u8>), LoadError>;

/// Gives a line that says how much was tried, or none if the sources have no such simulator for Sx.
pub fn check(toolchain: &Toolchain) -> Result<String> {
    let sources = toolchain.sources();
    let nutsx = Target::named("nutsx").filter(|nutsx| nutsx.lack(sources).is_none());
    let Some(nutsx) = nutsx.filter(|_| !toolchain.is_described(Machine::Sx.into())) else {
        return Ok(String::new());
    };
    let simulator = toolchain.tool_image("nutsx", NCODE, Level::O0)?;
    let own = &sources.microprogram(Model::Sx).text;
    let mut count = 0;
    for trial in microprograms::trials(own).into_iter().chain(objects::trials(own)) {
        let Some(expected) = trial.on_the_seed() else { continue };
        let mut sources = sources.clone();
        sources.set_microprogram(Model::Sx, File::new("changed.txt", &trial.microprogram));
        let changed = toolchain.for_sources(sources).with_tool("nutsx", simulator.clone());
        let complaint = match trial.on(&changed, nutsx) {
            Ok(actual) if actual == expected => None,
            Ok(actual) => Some(format!("  nutsx: {}\n  sx:    {}", show(&actual), show(&expected))),
            Err(error) => Some(plain(&error)),
        };
        if let Some(complaint) = complaint {
            let Trial { microprogram, object, steps } = trial;
            return Err(Error::Failed(format!(
                "nutsx does not do what Sx does\n{complaint}\nIt was to run {steps} instructions \
                 of\n{object}with the microprogram\n{microprogram:.3000}"
            )));
        }
        count += 1;
    }
    Ok(format!("ok: nutsx agrees with Sx on {} odd microprograms and objects\n", grouped(count)))
}

fn show(seen: &Seen) -> String {
    match seen {
        Ok((outcome, output, error)) => {
            let [output, error] = [output, error].map(|bytes| String::from_utf8_lossy(bytes));
            format!("{output:.200?} {error:.200?} {outcome:?}")
        }
        Err(refusal) => format!("line {}: {}", refusal.line, refusal.message),
    }
}

impl Trial {
    /// Nothing, if an instruction seems never to end.
    fn on_the_seed(&self) -> Option<Seen> {
        let microprogram = match Microprogram::assemble(&self.microprogram, Model::Sx) {
            Ok(microprogram) => microprogram,
            Err(refusal) => return Some(Err(refusal)),
        };
        let start =
            || Computer::new(&self.object, &microprogram, Limits::steps(self.steps).settings);
        let (mut scout, mut console, mut age) = (start(), Buffers::new(INPUT), 0);
        for _ in 0..self.steps.min(1000) as usize * MOST_CYCLES_EACH {
            if scout.step(&mut console).is_err() {
                break;
            }
            age = if scout.processor.is_between_instructions() { 0 } else { age + 1 };
            (age < MOST_CYCLES_EACH).then_some(())?;
        }
        let mut console = Buffers::new(INPUT);
        let outcome = start().run(&mut Stepping, &mut console);
        Some(Ok((outcome, console.output, console.error)))
    }

    fn on(&self, toolchain: &Toolchain, nutsx: &Target) -> Result<Seen> {
        let (mut engine, mut console) = (Stepping, Buffers::new(INPUT));
        let launch = Launch::new(Limits::steps(self.steps), &mut engine, &mut console);
        match toolchain.launch(&Object::S(self.object.clone()).into(), nutsx, launch) {
            Ok(report) => Ok(Ok((report.outcome, console.output, console.error))),
            Err(Error::Load(_, refusal)) => Ok(Err(refusal)),
            Err(error) => Err(error),
        }
    }
}
