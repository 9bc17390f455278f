//! The targets that need no Rust of ours: WebAssembly, and Sx written in Nut.

use super::{Launch, NCODE, SCODE, Target};
use crate::{Error, Image, Level, Limits, Machine, Object, Result, Toolchain};
use nut_sx::Model;
use nut_targets::Report;
use nut_vm::{Cause, Console, Ending, LoadError, Outcome, Stats, Stream};
use nut_wasm::{Module, WASM, read_fault};

/// The most that the simulator's counters hold.
const MOST_STEPS: u64 = 1_000_000_000_000_000;

pub(super) fn targets() -> Vec<Target> {
    let nutsx = Target::new("nutsx", "The Sx simulator written in Nut, on nvm", SCODE, on_nutsx);
    vec![
        Target::new("wasm", "WebAssembly, on an embedded engine", WASM, on_wasm),
        Target { has_cycles: true, slowdown: 100, needs: &["nutsx"], ..nutsx },
    ]
}

fn on_wasm(_: &Toolchain, image: &Image, launch: Launch) -> Result<Report> {
    Ok(image.expect::<Module>()?.run(launch.into_run()).map_err(Error::Failed)?.into())
}

fn on_nutsx(toolchain: &Toolchain, image: &Image, launch: Launch) -> Result<Report> {
    let simulator = toolchain.tool_image("nutsx", NCODE, Level::O0)?;
    Ok(toolchain.simulate(&simulator, Machine::Nvm, image.expect()?, launch)?.guest.into())
}

/// A run of the simulator written in Nut.
pub(crate) struct Simulation {
    /// That of the program, as the simulator reports it.
    pub guest: Outcome,
    /// What the simulator itself cost.
    pub host: Stats,
}

impl Toolchain {
    /// Has `simulator`, on `host`, run `guest` with Sx's microprogram. `sx/main.nut` gives the protocol.
    pub(crate) fn simulate(
        &self,
        simulator: &Image,
        host: Machine,
        guest: &Object,
        launch: Launch,
    ) -> Result<Simulation> {
        let microprogram = self.sources().microprogram(Model::Sx);
        let steps = launch.limits.settings.max_steps.min(MOST_STEPS);
        let ending = if microprogram.text.ends_with('\n') { "" } else { "\n" };
        let input = format!(".report {steps}\n{}{ending}{guest}", microprogram.text);
        let mut console =
            Reporting { first: input.as_bytes(), rest: launch.console, held: Vec::new() };
        // Far more than even an instruction that never ends needs, in case the simulator is broken.
        let enough = steps.saturating_mul(100_000).saturating_add(10_000_000_000);
        let launch = Launch::new(Limits::steps(enough), launch.engine, &mut console);
        let outcome = self.launch(simulator, host.into(), launch)?.outcome;
        let report = String::from_utf8_lossy(console.held.get(2..).unwrap_or_default());
        let guest = match (outcome.ending, read_stats(&report)) {
            (Ending::Closed, _) => Outcome { ending: Ending::Closed, stats: Stats::default() },
            (Ending::Exit(status), Some(stats)) => Outcome {
                ending: read_fault(&report).map_or(Ending::Exit(status), Ending::Fault),
                stats,
            },
            (Ending::Exit(_), None) => {
                return Err(match read_refusal(&report) {
                    Some(error) => Error::Load(microprogram.clone(), error),
                    None => Error::Failed(format!("nutsx gave no counts\n{}", report.trim_end())),
                });
            }
            (Ending::Fault(fault), _) => {
                return Err(Error::Failed(format!("nutsx itself stopped with a {fault}")));
            }
        };
        Ok(Simulation { guest, host: outcome.stats })
    }
}

fn read_stats(report: &str) -> Option<Stats> {
    let mut counts = report.lines().filter_map(|line| {
        let (name, count) = line.strip_prefix("= ")?.split_once(' ')?;
        Some((name.to_owned(), count.parse().ok()?))
    });
    let (instructions, cycles) = (counts.next()?.1, Some(counts.next()?.1));
    Some(Stats { instructions, cycles, opcodes: counts.collect(), ..Stats::default() })
}

fn read_refusal(report: &str) -> Option<LoadError> {
    let (line, message) = report.strip_prefix("line ")?.split_once(": ")?;
    Some(LoadError { line: line.parse().ok()?, message: message.trim_end().into() })
}

/// A console whose input starts with the simulator's own, and which keeps back its report.
struct Reporting<'a> {
    first: &'a [u8],
    rest: &'a mut dyn Console,
    /// Standard error, from a zero byte that has not been doubled.
    held: Vec<u8>,
}

impl Console for Reporting<'_> {
    fn read(&mut self) -> Option<u8> {
        self.first.split_off_first().copied().or_else(|| self.rest.read())
    }

    fn write(&mut self, stream: Stream, bytes: &[u8]) -> bool {
        if stream == Stream::Output || self.held.is_empty() && bytes != [0] {
            return self.rest.write(stream, bytes);
        }
        self.held.extend(bytes);
        self.held != [0, 0] || self.rest.write(stream, &std::mem::take(&mut self.held)[1..])
    }

    fn file_call(&mut self, number: i32, argument: i32) -> std::result::Result<i32, Cause> {
        self.rest.file_call(number, argument)
    }
}
