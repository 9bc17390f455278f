//! One stage: a tool on a machine turns an input into an object, which may have to equal another.

use crate::build::drive::{Written, diagnostics};
use crate::{Error, Host, Level, Machine, Mode, Object, Result, Source, Toolchain, listing};
use nut_vm::Stats;
use sha2::{Digest, Sha256};
use std::sync::Arc;
use std::time::{Duration, Instant};

/// The SHA-256 of `text`, in hexadecimal.
pub fn sha256(text: &str) -> String {
    Sha256::digest(text).iter().map(|byte| format!("{byte:02x}")).collect()
}

/// A finished stage.
#[derive(Clone, Debug)]
pub struct Stage {
    /// The file name of what it made.
    pub name: String,
    /// What made it: `nutc`, or an earlier stage.
    pub builder: String,
    /// What it was made from: a program in `programs.txt`, or an earlier stage.
    pub input: String,
    /// Where the builder ran, unless that was the seed.
    pub machine: Option<Machine>,
    /// The object.
    pub object: Arc<Object>,
    /// The object's text, as it was written.
    pub text: Arc<str>,
    /// The hash of that text.
    pub sha256: String,
    /// The stage that it must equal.
    pub must_equal: Option<String>,
    /// What it cost, if a machine did the work.
    pub stats: Option<Stats>,
    /// How long it took.
    pub time: Duration,
}

impl Stage {
    /// A stage that no machine has built.
    pub(super) fn given(
        name: &str,
        builder: &str,
        input: &str,
        object: Object,
        started: Instant,
    ) -> Stage {
        let text = object.to_string();
        Stage {
            name: name.into(),
            builder: builder.into(),
            input: input.into(),
            machine: None,
            object: Arc::new(object),
            sha256: sha256(&text),
            text: text.into(),
            must_equal: None,
            stats: None,
            time: started.elapsed(),
        }
    }

    /// Where `self` and `other` first differ, if they do.
    pub(super) fn difference(&self, other: &Stage) -> Option<String> {
        (self.text != other.text).then(|| {
            listing::first_difference((&self.name, &self.object), (&other.name, &other.object))
                .unwrap_or_else(|| {
                    format!(
                        "the code is the same, but not the text:\n{}",
                        listing::diff((&self.name, &self.text), (&other.name, &other.text))
                    )
                })
        })
    }
}

/// What a tool is given.
#[derive(Clone, Copy)]
pub(super) enum Task<'a> {
    /// The source of this program, to compile.
    Compile(&'a str),
    /// This N-object, to translate.
    Generate(&'a Stage, Level),
}

/// Runs stages one after another, and passes each on as it finishes.
pub(super) struct Runner<'a> {
    pub toolchain: &'a Toolchain,
    pub record: &'a mut dyn FnMut(Stage),
}

impl Runner<'_> {
    /// Has `tool` on `machine` do `task`. The result must be the same as `expected`, if given.
    pub fn stage(
        &mut self,
        name: &str,
        tool: &Stage,
        machine: Machine,
        task: Task,
        expected: Option<&Stage>,
    ) -> Result<Stage> {
        let started = Instant::now();
        let (input, text, source) = match task {
            Task::Compile(program) => {
                let source = self.toolchain.sources().program(program)?;
                (format!("{program} source"), source.text().into(), Some(source))
            }
            Task::Generate(stage, level) => {
                (stage.name.clone(), Mode::from(level).words() + &stage.text, None)
            }
        };
        let written = self.run(name, tool, machine, &text, source.as_ref())?;
        let made = Made {
            name,
            builder: &tool.name,
            input: &input,
            machine,
            started,
            stats: Some(written.stats),
        };
        self.finish(made, &String::from_utf8_lossy(&written.output), expected)
    }

    /// Runs `tool` on `input`, which it must accept.
    pub fn run(
        &self,
        name: &str,
        tool: &Stage,
        machine: Machine,
        input: &str,
        source: Option<&Source>,
    ) -> Result<Written> {
        // Several times what the tools need, so that one which loops is soon stopped.
        let steps = (2_000_000 + 1_000 * input.len() as u64)
            * if machine == Machine::Eval { 30 } else { 1 };
        let host = Host { max_steps: Some(steps), ..machine.into() };
        let accepted = self
            .toolchain
            .run_tool("it", &Arc::clone(&tool.object).into(), host.into(), input.as_bytes())
            .and_then(|written| {
                diagnostics("it", source.unwrap_or(&Source::new("the input", "")), &written)
                    .map(|_| written)
            });
        accepted.map_err(|error| {
            explain(&format!("{} on {machine} could not build {name}", tool.name), &error)
        })
    }

    /// Records the object in `text`, and holds it to `expected`.
    pub fn finish(&mut self, made: Made, text: &str, expected: Option<&Stage>) -> Result<Stage> {
        let object = match expected {
            Some(expected) if *expected.text == *text => Arc::clone(&expected.object),
            _ => Arc::new(
                self.toolchain
                    .parse_output(&format!("building {}, {}", made.name, made.builder), text)?,
            ),
        };
        let stage = Stage {
            name: made.name.into(),
            builder: made.builder.into(),
            input: made.input.into(),
            machine: Some(made.machine),
            object,
            text: text.into(),
            sha256: sha256(text),
            must_equal: expected.map(|expected| expected.name.clone()),
            stats: made.stats,
            time: made.started.elapsed(),
        };
        (self.record)(stage.clone());
        match expected.and_then(|expected| Some((&expected.name, expected.difference(&stage)?))) {
            Some((other, difference)) => {
                Err(Error::Failed(format!("{} differs from {other}; {difference}", stage.name)))
            }
            None => Ok(stage),
        }
    }
}

/// How an object came to be.
pub(super) struct Made<'a> {
    pub name: &'a str,
    pub builder: &'a str,
    pub input: &'a str,
    pub machine: Machine,
    pub started: Instant,
    pub stats: Option<Stats>,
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
