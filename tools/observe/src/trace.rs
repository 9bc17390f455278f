//! Runs a program while writing down what it does: as text, as a waveform, or as a mark at each switch.

use crate::atlas::Atlas;
use crate::computer::{computer_for, running};
use crate::describe;
use crate::screen::Screen;
use crate::waveform::Waveform;
use nut_chain::{Program, Result, Toolchain};
use nut_sx::datapath::Node;
use nut_sx::supervisor::Event;
use nut_sx::{Budget, Computer, Engine, Processor, Settings};
use nut_vm::{Console, Outcome, Stop, Stream};
use std::convert::Infallible;
use std::fmt::Display;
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
    computer: Computer<'a>,
    atlas: Atlas<'a>,
}

impl<'a> Tracer<'a> {
    /// Prepares to run `program`, which must be for Sx or Sx2.
    pub fn new(toolchain: &'a Toolchain, program: &'a Program, settings: Settings) -> Result<Self> {
        let computer = computer_for("tracing", toolchain, program, settings)?;
        Ok(Tracer { atlas: Atlas::new(program, computer.object), computer })
    }

    /// Whether the program runs under the supervisor, and so can have switches.
    pub fn is_supervised(&self) -> bool {
        self.computer.supervisor.is_some()
    }

    /// Runs to the end. `engine` does the work if only switches are wanted.
    pub fn run(
        mut self,
        mut records: Records,
        engine: &mut dyn Engine,
        console: &mut dyn Console,
    ) -> Outcome {
        let waveform = records.waveform.take().map(|file| Waveform::new(file, &self.computer));
        let stop = match waveform.transpose() {
            Err(_) => Stop::Closed,
            Ok(waveform) => {
                let screen = Screen::new(console, records.shares_screen);
                let texts = vec![String::new(); self.atlas.spots.len()];
                Recorder { atlas: &self.atlas, records, waveform, screen, texts }
                    .run(&mut self.computer, engine)
            }
        };
        self.atlas.outcome(&self.computer, stop)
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

struct Recorder<'a, 'file> {
    atlas: &'a Atlas<'a>,
    records: Records<'file>,
    waveform: Option<Waveform<'file>>,
    screen: Screen<'a>,
    /// For each address, the part of its line that never changes, once it has been needed.
    texts: Vec<String>,
}

impl Recorder<'_, '_> {
    fn run(&mut self, computer: &mut Computer, engine: &mut dyn Engine) -> Stop {
        let Err(stop) = match self.records.trace.is_some() || self.waveform.is_some() {
            true => self.run_by_cycles(computer),
            false => self.run_by_slices(computer, engine),
        };
        engine.settle(&mut computer.processor);
        if let Some(waveform) = &mut self.waveform {
            // The run is over either way, and the file's owner sees the failure.
            let _ = waveform.finish(&computer.processor);
        }
        self.screen.end_line(Stream::Error);
        stop
    }

    fn run_by_slices(
        &mut self,
        computer: &mut Computer,
        engine: &mut dyn Engine,
    ) -> std::result::Result<Infallible, Stop> {
        loop {
            let event = computer.advance(&mut Unsettled(engine), &mut self.screen, u64::MAX)?;
            self.event(computer, event)?;
        }
    }

    fn run_by_cycles(&mut self, computer: &mut Computer) -> std::result::Result<Infallible, Stop> {
        self.line(|| columns(&"cycle", &"PC", [&"TS", &"SP", &"FP"], "instruction"))?;
        loop {
            self.cycle(computer)?;
        }
    }

    fn cycle(&mut self, computer: &mut Computer) -> Progress {
        let Processor { nodes, cycles, instructions, micro_pc, .. } = computer.processor;
        let process = running(computer);
        let step = computer.step(&mut self.screen);
        let processor = &computer.processor;
        if processor.instructions > instructions && self.records.trace.is_some() {
            self.instruction(cycles, processor.instruction_address as usize, &nodes)?;
        }
        if processor.cycles > cycles {
            if let Some(waveform) = &mut self.waveform {
                written(waveform.cycle(&nodes, micro_pc, process, processor).is_ok())?;
            }
            if self.records.trace == Some(Detail::Microwords) {
                let word = describe::microword(processor.microprogram, micro_pc);
                let effects = step.as_ref().map(|_| describe::effects(processor, micro_pc));
                self.line(|| {
                    format!("{cycles:>8}       {word:<68} {}", effects.unwrap_or_default())
                })?;
            }
        }
        self.event(computer, step?.event)
    }

    fn instruction(&mut self, cycles: u64, address: usize, nodes: &[i32]) -> Progress {
        if self.texts[address].is_empty() {
            let (atlas, spot) = (self.atlas, self.atlas.spots[address]);
            let place = spot.line.map(|line| atlas.place(line)).unwrap_or_default();
            let (instruction, function) = (atlas.instruction(address), atlas.name(spot.written_in));
            self.texts[address] = format!("{instruction:<18} {function} {place}");
        }
        let [ts, sp, fp] = [Node::Ts, Node::Sp, Node::Fp].map(|node| nodes[node as usize]);
        let line = columns(&cycles, &address, [&ts, &sp, &fp], &self.texts[address]);
        self.line(|| line)
    }

    fn event(&mut self, computer: &Computer, event: Option<Event>) -> Progress {
        let Some(event) = event else { return Ok(()) };
        let process = running(computer);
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

fn columns(cycle: &dyn Display, pc: &dyn Display, stack: [&dyn Display; 3], rest: &str) -> String {
    let [ts, sp, fp] = stack;
    format!("{cycle:>8} {pc:>5} {ts:>11} {sp:>8} {fp:>8}  {rest}")
}
