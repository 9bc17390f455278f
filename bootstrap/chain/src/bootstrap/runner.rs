//! One step: a tool on a machine turns an input into an object, which may have to equal another.

use super::findings::Step;
use crate::build::drive::diagnostics;
use crate::{
    Error, Image, InstructionSet, Level, Machine, Mode, NCODE, Result, SCODE, Site, Source, Target,
    Toolchain, Written,
};
use nut_vm::Stats;
use std::time::Instant;

/// The compiler and the generator, in one instruction set.
pub(super) struct Tools {
    pub compiler: Step,
    pub generator: Step,
}

/// What a tool is given.
#[derive(Clone, Copy)]
pub(super) enum Task<'a> {
    /// The source of this program, to compile.
    Compile(&'a str),
    /// Any source, with its name in the table, to compile.
    CompileText(&'a str, &'a Source),
    /// This N-object, to translate to S-code.
    Generate(&'a Step, Level),
    /// The same, for another instruction set.
    Translate(&'a Step, &'static dyn InstructionSet, Level),
}

/// What a branch has to tell.
pub(super) enum Event {
    Step(Box<Step>),
    Note(String),
    Stage1EqualsStage2(bool),
    SameFixpointAsSeed(bool),
}

/// Takes steps one after another, and passes each on as it finishes.
pub(super) struct Runner<'a> {
    pub toolchain: &'a Toolchain,
    pub is_further: bool,
    pub tell: &'a mut dyn FnMut(Event),
}

/// How an object came to be.
pub(super) struct Made<'a> {
    pub name: &'a str,
    pub builder: &'a str,
    pub input: &'a str,
    pub target: &'static Target,
    pub started: Instant,
    pub stats: Option<Stats>,
}

impl Runner<'_> {
    /// Has `tool` on `target` do `task`. The result must be the same as `expected`, if given.
    pub fn step(
        &mut self,
        name: &str,
        tool: &Step,
        target: impl Into<&'static Target>,
        task: Task,
        expected: Option<&Step>,
    ) -> Result<Step> {
        let (started, target) = (Instant::now(), target.into());
        match task {
            Task::Compile(program) => {
                let (label, source) =
                    (format!("{program} source"), self.toolchain.sources().program(program)?);
                self.step(name, tool, target, Task::CompileText(&label, &source), expected)
            }
            Task::Generate(ncode, level) => {
                self.step(name, tool, target, Task::Translate(ncode, SCODE, level), expected)
            }
            Task::CompileText(input, source) => {
                let written = self.run(name, tool, target, source.text(), Some(source))?;
                let made = Made {
                    name,
                    builder: &tool.name,
                    input,
                    target,
                    started,
                    stats: Some(written.stats),
                };
                self.finish(made, NCODE, &written.output, expected)
            }
            Task::Translate(ncode, set, level) => {
                let text =
                    Mode::from(level).words() + &ncode.text() + &self.toolchain.support_for(set)?;
                let written = self.run(name, tool, target, &text, None)?;
                let (builder, input) = (&tool.name, &ncode.name);
                let made =
                    Made { name, builder, input, target, started, stats: Some(written.stats) };
                self.finish(made, set, &written.output, expected)
            }
        }
    }

    /// Runs `tool` on `input`, which it must accept, to make `name`.
    pub fn run(
        &self,
        name: &str,
        tool: &Step,
        target: impl Into<&'static Target>,
        input: &str,
        source: Option<&Source>,
    ) -> Result<Written> {
        // Several times what the tools need, so that one which loops is soon stopped.
        let target = target.into();
        let slowdown = if target.machine == Some(Machine::Eval) { 30 } else { target.slowdown };
        let max_steps = Some(slowdown * (2_000_000 + 1_000 * input.len() as u64));
        let written = self.toolchain.run_tool(
            "it",
            &tool.image,
            Site { max_steps, ..target.into() },
            input.as_bytes(),
        );
        let accepted = written.and_then(|written| {
            diagnostics("it", source.unwrap_or(&Source::new("the input", "")), &written)
                .map(|_| written)
        });
        accepted.map_err(|error| {
            explain(&format!("{} on {target} could not build {name}", tool.name), &error)
        })
    }

    /// Records the program of `set` in `file`, and holds it to `expected`.
    pub fn finish(
        &mut self,
        made: Made,
        set: &'static dyn InstructionSet,
        file: &[u8],
        expected: Option<&Step>,
    ) -> Result<Step> {
        let image = match expected {
            Some(expected) if expected.image.bytes() == file => expected.image.clone(),
            _ => self.toolchain.load_output(
                &format!("building {}, {}", made.name, made.builder),
                set,
                file,
            )?,
        };
        self.record(made, image, expected)
    }

    /// The same, for what is loaded already.
    pub fn record(&mut self, made: Made, image: Image, expected: Option<&Step>) -> Result<Step> {
        let step = Step {
            target: Some(made.target),
            must_equal: expected.map(|expected| expected.name.clone()),
            stats: made.stats,
            is_further: self.is_further,
            ..Step::given(made.name, made.builder, made.input, image, made.started)
        };
        (self.tell)(Event::Step(step.clone().into()));
        match expected.and_then(|expected| Some((&expected.name, expected.difference(&step)?))) {
            Some((other, difference)) => {
                Err(Error::Failed(format!("{} differs from {other}; {difference}", step.name)))
            }
            None => Ok(step),
        }
    }

    pub fn note(&mut self, note: String) {
        (self.tell)(Event::Note(note));
    }

    /// Does `work` with a runner whose steps nobody hears of.
    pub fn quietly<T>(&self, work: impl FnOnce(&mut Runner) -> T) -> T {
        work(&mut Runner { tell: &mut drop, ..*self })
    }
}

/// `error`, led by what it stopped.
pub(super) fn explain(context: &str, error: &Error) -> Error {
    match error {
        Error::Failed(message) => Error::Failed(format!("{context}: {message}")),
        _ => Error::Failed(format!("{context}\n{}", error.styled())),
    }
}

/// `error`, followed by a pointer to its likely cause.
pub(super) fn with_note(error: Error, note: &str) -> Error {
    match error {
        Error::Failed(message) => Error::Failed(format!("{message}\nnote: {note}")),
        _ => error,
    }
}
