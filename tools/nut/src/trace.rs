//! The options of `nut run` that record a run: traces, waveforms and the marks of switches.

use crate::options::Build;
use nut_chain::{Error, Limits, Machine, Program, Result, Toolchain, files};
use nut_observe::{Detail, Records, Tracer};
use nut_sx::Engine;
use nut_vm::{Console, Outcome};
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

#[derive(Clone, Copy, clap::ValueEnum)]
enum Level {
    /// A line for each instruction
    Instruction,
    /// Also a line for each microword
    #[value(alias = "microword")]
    Micro,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Tracing (on sx, unless --on sx2)")]
pub struct Tracing {
    /// Print each instruction, or with --trace=micro each microword, to standard error
    #[arg(long, value_name = "LEVEL", num_args = 0..=1, require_equals = true)]
    #[arg(default_missing_value = "instruction", hide_possible_values = true)]
    trace: Option<Level>,
    /// Write the trace to this file
    #[arg(long, value_name = "FILE")]
    trace_file: Option<PathBuf>,
    /// Print `*` to standard error whenever the supervisor resumes a process
    #[arg(long)]
    trace_switches: bool,
    /// Write the registers, buses and signals of every cycle, for a waveform viewer
    #[arg(long, value_name = "FILE")]
    vcd: Option<PathBuf>,
}

impl Tracing {
    fn detail(&self) -> Option<Detail> {
        match self.trace {
            Some(Level::Micro) => Some(Detail::Microwords),
            None if self.trace_file.is_none() => None,
            _ => Some(Detail::Instructions),
        }
    }

    /// The default machine, if anything is to be recorded.
    pub fn machine(&self) -> Option<Machine> {
        (self.detail().is_some() || self.trace_switches || self.vcd.is_some())
            .then_some(Machine::Sx)
    }

    pub fn check(&self, build: &Build) -> Result<()> {
        let is_level = |path: &&PathBuf| {
            let named = |name| <Level as clap::ValueEnum>::from_str(name, false).is_ok();
            self.trace.is_some() && !path.exists() && path.to_str().is_some_and(named)
        };
        match build.files.iter().find(is_level) {
            Some(level) => Err(Error::Usage(format!("write --trace={}", level.display()))),
            None => build.check_outputs([&self.trace_file, &self.vcd]),
        }
    }

    /// Runs `program`, and records what was asked for.
    pub fn run(
        &self,
        (toolchain, program): (&Toolchain, &Program),
        limits: Limits,
        engine: &mut dyn Engine,
        console: &mut dyn Console,
    ) -> Result<Outcome> {
        if self.machine().is_none() {
            return toolchain.run(program, limits, engine, console);
        }
        let tracer = Tracer::new(toolchain, program, limits.settings)?;
        if self.trace_switches && !tracer.is_supervised() {
            files::tell("note: this is not a Nos program, so it has no switches to mark");
        }
        with_file(self.trace_file.as_deref(), |trace_file| {
            with_file(self.vcd.as_deref(), |waveform| {
                let mut records = Records::default();
                (records.trace, records.marks_switches) = (self.detail(), self.trace_switches);
                records.trace_file = trace_file.map(|file| file as _);
                records.waveform = waveform.map(|file| file as _);
                records.shares_screen = io::stdout().is_terminal() && io::stderr().is_terminal();
                Ok(tracer.run(records, engine, console))
            })
        })
    }
}

/// A file that keeps its failure, so that the error can name the right one of several files.
struct Watched<'a> {
    file: &'a mut dyn Write,
    result: io::Result<()>,
}

impl Write for Watched<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.write_all(bytes).map(|()| bytes.len()).map_err(|error| {
            self.result = Err(error);
            io::ErrorKind::Other.into()
        })
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

/// Does `work` with the file at `path`, if any, which is kept only if all goes well.
fn with_file<T>(
    path: Option<&Path>,
    work: impl FnOnce(Option<&mut Watched>) -> Result<T>,
) -> Result<T> {
    let Some(path) = path else { return work(None) };
    let mut failure = None;
    let written = files::write_with(path, |file| {
        let mut watched = Watched { file, result: Ok(()) };
        let value = work(Some(&mut watched)).map_err(|error| failure = Some(error));
        watched.result.and(value.map_err(|()| io::ErrorKind::Other.into()))
    });
    failure.map_or(written, Err)
}
