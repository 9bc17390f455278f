//! Runs a program while writing down what it does: as text, as a waveform, or as a mark at each switch.

use crate::atlas::Atlas;
use crate::columns::Columns;
use crate::describe;
use crate::screen::Screen;
use crate::subject::{Subject, is_supervised, running};
use crate::waveform::{Before, Waveform};
use nut_chain::{Prepared, Program, Report, Result, Target, Toolchain};
use nut_datapath::Simulator;
use nut_sx::supervisor::Event;
use nut_sx::{Budget, Computer, Engine, Processor, Settings};
use nut_vm::{Console, Outcome, Stop, Stream};
use std::convert::Infallible;
use std::io::Write;

/// How much a trace tells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    /// A line for each instruction.
    Instructions,
    /// That, and under it a line for each microword.
    Microwords,
}

/// What to write, and where. A run ends early, as closed, once something cannot be written.
#[derive(Default)]
#[non_exhaustive]
pub struct Records<'a> {
    /// A trace.
    pub trace: Option<Detail>,
    /// Where the trace goes, if not to the console's standard error.
    pub trace_file: Option<&'a mut dyn Write>,
    /// Where a value change dump goes.
    pub waveform: Option<&'a mut dyn Write>,
    /// Whether each switch writes `*` to standard error.
    pub marks_switches: bool,
    /// Whether the console's two streams share a screen, and so a line.
    pub shares_screen: bool,
}

/// A run that is ready to be recorded.
pub struct Tracer<'a> {
    subject: Subject<'a>,
    /// The same run on the seed's processor, if that will do, since an engine can speed it.
    seed: Option<Computer<'a>>,
}

impl<'a> Tracer<'a> {
    /// Prepares to run `program`, which must be for Sx or Sx2.
    pub fn new(toolchain: &'a Toolchain, program: &'a Program, settings: Settings) -> Result<Self> {
        let subject = Subject::new("tracing", toolchain, program, settings)?;
        Tracer::with(subject, toolchain, program.machine.into(), settings)
    }

    /// The same, on any processor that has a description.
    pub fn of(toolchain: &'a Toolchain, program: &'a Prepared, settings: Settings) -> Result<Self> {
        let subject = Subject::of("tracing", toolchain, program, settings)?;
        Tracer::with(subject, toolchain, program.target, settings)
    }

    fn with(
        subject: Subject<'a>,
        toolchain: &'a Toolchain,
        target: &Target,
        settings: Settings,
    ) -> Result<Self> {
        let seed = match subject.atlas.scode.zip(subject.atlas.description.family.model()) {
            Some((object, model)) if !toolchain.is_described(target) => {
                Some(Computer::new(object, toolchain.microprogram(model)?, settings))
            }
            _ => None,
        };
        Ok(Tracer { subject, seed })
    }

    /// Whether the program runs under the supervisor, and so can have switches.
    pub fn is_supervised(&self) -> bool {
        is_supervised(&self.subject.simulator)
    }

    /// Runs to the end. On Sx and Sx2, `engine` does the work if only switches are wanted.
    pub fn run(
        self,
        records: Records,
        engine: &mut dyn Engine,
        console: &mut dyn Console,
    ) -> Outcome {
        self.report(records, engine, console).outcome
    }

    /// The same, with the further costs that the processor counts.
    pub fn report(
        self,
        mut records: Records,
        engine: &mut dyn Engine,
        console: &mut dyn Console,
    ) -> Report {
        let Subject { mut simulator, atlas } = self.subject;
        let waveform = records.waveform.take().map(|file| Waveform::new(file, &simulator));
        let Ok(waveform) = waveform.transpose() else { return simulator.report(Stop::Closed) };
        let is_by_cycles = records.trace.is_some() || waveform.is_some();
        let (screen, columns) = (Screen::new(console, records.shares_screen), Columns::new(&atlas));
        let mut recorder = Recorder { records, waveform, screen, columns };
        let report = match self.seed.filter(|_| !is_by_cycles) {
            Some(mut computer) => {
                let Err(stop) = recorder.run_on_seed(&mut computer, engine);
                engine.settle(&mut computer.processor);
                computer.outcome(stop).into()
            }
            None => {
                let Err(stop) = match is_by_cycles {
                    true => recorder.run_by_cycles(&mut simulator, &atlas),
                    false => recorder.run_by_slices(&mut simulator),
                };
                simulator.report(stop)
            }
        };
        if let Some(waveform) = &mut recorder.waveform {
            // The run is over either way, and the file's owner sees the failure.
            let _ = waveform.finish(&simulator);
        }
        recorder.screen.end_line(Stream::Error);
        atlas.located(report)
    }
}

/// An engine that puts off counting its opcodes, which would otherwise be done at every switch.
struct Unsettled<'a>(&'a mut dyn Engine);

impl Engine for Unsettled<'_> {
    fn run(
        &mut self,
        processor: &mut Processor,
        console: &mut dyn Console,
        budget: Budget,
    ) -> std::result::Result<(), Stop> {
        self.0.run(processor, console, budget)
    }
}

type Progress = std::result::Result<(), Stop>;

fn written(is_written: bool) -> Progress {
    if is_written { Ok(()) } else { Err(Stop::Closed) }
}

/// A run goes on until something stops it.
type Endless = std::result::Result<Infallible, Stop>;

struct Recorder<'a, 'file> {
    records: Records<'file>,
    waveform: Option<Waveform<'file>>,
    screen: Screen<'a>,
    columns: Columns<'a>,
}

impl Recorder<'_, '_> {
    fn run_on_seed(&mut self, computer: &mut Computer, engine: &mut dyn Engine) -> Endless {
        loop {
            let event = computer.advance(&mut Unsettled(engine), &mut self.screen, u64::MAX)?;
            self.event(event, computer.supervisor.as_ref().and_then(|it| it.running))?;
        }
    }

    fn run_by_slices(&mut self, simulator: &mut Simulator) -> Endless {
        loop {
            let event = simulator.advance(&mut self.screen, u64::MAX)?;
            self.event(event, running(simulator))?;
        }
    }

    fn run_by_cycles(&mut self, simulator: &mut Simulator, atlas: &Atlas) -> Endless {
        let (mut before, registers) = (Before::default(), describe::registers(atlas.description));
        let heading = self.columns.heading();
        self.line(|| heading)?;
        loop {
            before.note(simulator, &registers);
            self.microword(simulator, &before)?;
        }
    }

    fn microword(&mut self, simulator: &mut Simulator, before: &Before) -> Progress {
        let step = simulator.step(&mut self.screen);
        if simulator.instructions() > before.instructions && self.records.trace.is_some() {
            let line = self.columns.row(simulator, before.cycles, &before.values);
            self.line(|| line)?;
        }
        if simulator.cycles() > before.cycles {
            if let Some(waveform) = &mut self.waveform {
                written(waveform.microword(before, simulator).is_ok())?;
            }
            if self.records.trace == Some(Detail::Microwords) {
                let word = describe::microword(simulator.design(), before.microword);
                let effects = step.as_ref().map(|step| describe::effects(simulator, step));
                self.line(|| {
                    format!("{:>8}       {word:<68} {}", before.cycles, effects.unwrap_or_default())
                })?;
            }
        }
        self.event(step?.event, running(simulator))
    }

    fn event(&mut self, event: Option<Event>, process: Option<i32>) -> Progress {
        let Some(event) = event else { return Ok(()) };
        if self.records.marks_switches && process.is_some() {
            written(self.screen.write(Stream::Error, b"*"))?;
        }
        self.line(|| {
            let event = format!("{event:?}").to_lowercase();
            match process {
                Some(process) => format!("-- {event}: switch to the process at {process}"),
                None => format!("-- {event}: the task switcher starts"),
            }
        })
    }

    /// Adds a line to the trace, if there is one.
    fn line(&mut self, text: impl FnOnce() -> String) -> Progress {
        let Some(mut line) = self.records.trace.map(|_| text()) else { return Ok(()) };
        line.truncate(line.trim_end().len());
        line.push('\n');
        written(match &mut self.records.trace_file {
            Some(file) => file.write_all(line.as_bytes()).is_ok(),
            None => {
                self.screen.end_line(Stream::Error)
                    && self.screen.write(Stream::Error, line.as_bytes())
            }
        })
    }
}
