//! The options of `nut run` that record a run: traces, waveforms and the marks of switches.

use crate::options::Build;
use nut_chain::files::Output;
use nut_chain::{
    Error, Launch, Limits, Machine, Prepared, Report, Result, Target, Toolchain, files,
};
use nut_observe::{Detail, Records, Screen, Tracer};
use nut_sx::Engine;
use nut_vm::{Cause, Console, Stream};
use std::cell::RefCell;
use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;

#[derive(Clone, Copy, clap::ValueEnum)]
enum Level {
    /// A line for each instruction
    Instruction,
    /// Also a line for each microword
    #[value(alias = "microword")]
    Micro,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Tracing (on sx, unless --on names another machine)")]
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

    pub fn needs_every_cycle(&self) -> bool {
        self.detail().is_some() || self.vcd.is_some()
    }

    fn is_wanted(&self) -> bool {
        self.needs_every_cycle() || self.trace_switches
    }

    /// The target if the user names none.
    pub fn default_target(&self) -> Option<&'static Target> {
        self.is_wanted().then(|| Machine::Sx.into())
    }

    pub fn check(&self, build: &Build) -> Result<()> {
        let is_level = |path: &&PathBuf| {
            let named = |name| <Level as clap::ValueEnum>::from_str(name, false).is_ok();
            self.trace.is_some() && !path.exists() && path.to_str().is_some_and(named)
        };
        match build.files.iter().find(is_level) {
            Some(level) => Err(Error::Usage(format!("write --trace={}", level.display()))),
            None => files::declare_outputs(self.trace_file.iter().chain(&self.vcd)),
        }
    }

    /// Runs `program`, and records what was asked for.
    pub fn run(
        &self,
        toolchain: &Toolchain,
        program: Prepared,
        limits: Limits,
        engine: &mut dyn Engine,
        console: &mut dyn Console,
    ) -> Result<Report> {
        let target = program.target;
        if !self.is_wanted() {
            return toolchain.run_prepared(&program, Launch::new(limits, engine, console));
        }
        let refusal = |what: &str| {
            Error::Usage(format!("{target} {what}; use --on sx, sx2, s2, ecode1 or ecode2"))
        };
        if target.family().is_some() {
            return self.record((toolchain, &program), limits, engine, console);
        } else if !target.traces {
            return Err(refusal("cannot be traced"));
        } else if self.detail() != Some(Detail::Instructions)
            || self.vcd.is_some()
            || self.trace_switches
        {
            return Err(refusal("can be traced only an instruction at a time"));
        }
        let (mut file, console) =
            (create(&self.trace_file)?, RefCell::new(Screen::new(console, shares_screen())));
        let mut trace = |line: &str| {
            let is_written = match &mut file {
                Some(file) => writeln!(file, "{line}").is_ok(),
                None => {
                    let (mut screen, line) = (console.borrow_mut(), format!("{line}\n"));
                    screen.end_line(Stream::Error) && screen.write(Stream::Error, line.as_bytes())
                }
            };
            // These machines cannot be told to stop, and an endless run must not outlive its reader.
            if !is_written {
                let failure = file.take().and_then(|file| file.finish().err());
                failure.iter().for_each(|failure| files::tell(&failure.styled()));
                std::process::exit(failure.map_or(0, |failure| failure.status().into()));
            }
        };
        let mut shared = Shared(&console);
        let mut launch = Launch::new(limits, engine, &mut shared);
        launch.trace = Some(&mut trace);
        let report = toolchain.run_prepared(&program, launch)?;
        file.map_or(Ok(()), Output::finish).map(|()| report)
    }

    /// Runs `program` on a processor that can be watched a cycle at a time.
    fn record(
        &self,
        (toolchain, program): (&Toolchain, &Prepared),
        limits: Limits,
        engine: &mut dyn Engine,
        console: &mut dyn Console,
    ) -> Result<Report> {
        let tracer = Tracer::of(toolchain, program, limits.settings)?;
        if self.trace_switches && !tracer.is_supervised() {
            files::tell("note: this is not a Nos program, so it has no switches to mark");
        }
        let mut outputs = [create(&self.trace_file)?, create(&self.vcd)?];
        let mut records = Records::default();
        (records.trace, records.marks_switches) = (self.detail(), self.trace_switches);
        [records.trace_file, records.waveform] =
            outputs.each_mut().map(|output| output.as_mut().map(|output| output as _));
        records.shares_screen = shares_screen();
        let report = tracer.report(records, engine, console);
        outputs.into_iter().flatten().try_for_each(Output::finish).map(|()| report)
    }
}

fn shares_screen() -> bool {
    io::stdout().is_terminal() && io::stderr().is_terminal()
}

fn create(path: &Option<PathBuf>) -> Result<Option<Output>> {
    path.as_deref().map(Output::create).transpose()
}

/// A console that a program and its trace both write to, so that the two stay in order.
struct Shared<'a, 'console>(&'a RefCell<Screen<'console>>);

impl Console for Shared<'_, '_> {
    fn read(&mut self) -> Option<u8> {
        self.0.borrow_mut().read()
    }

    fn write(&mut self, stream: Stream, bytes: &[u8]) -> bool {
        self.0.borrow_mut().write(stream, bytes)
    }

    fn file_call(&mut self, number: i32, argument: i32) -> std::result::Result<i32, Cause> {
        self.0.borrow_mut().file_call(number, argument)
    }
}
