//! The record that makes a machine a target.

use crate::{Error, Image, Limits, Machine, Result, Sources, Toolchain};
use nut_sx::Engine;
use nut_targets::{InstructionSet, Interpret, Report, Run};
use nut_vm::Console;
use std::fmt;

/// What a target is given for one run.
#[non_exhaustive]
pub struct Launch<'a> {
    /// The step limit and the quantum.
    pub limits: Limits,
    /// How Sx and Sx2 are simulated.
    pub engine: &'a mut dyn Engine,
    /// The program's input and output.
    pub console: &'a mut dyn Console,
    /// Hears a line for each instruction, on a target that [traces](Target::traces).
    pub trace: Option<&'a mut dyn FnMut(&str)>,
}

impl<'a> Launch<'a> {
    /// A run with no trace.
    pub fn new(limits: Limits, engine: &'a mut dyn Engine, console: &'a mut dyn Console) -> Self {
        Launch { limits, engine, console, trace: None }
    }

    pub(super) fn into_run(self) -> Run<'a> {
        let mut run = Run::new(self.console, self.limits.settings.max_steps);
        run.trace = self.trace;
        run
    }
}

type Runner = fn(&Toolchain, &Image, Launch) -> Result<Report>;

/// A machine, with the instruction set that gives it a back end, an object format and a listing.
/// It prints as its name.
#[non_exhaustive]
pub struct Target {
    /// Its name after `--on`.
    pub name: &'static str,
    /// What it is, for help texts.
    pub about: &'static str,
    /// What it runs.
    pub set: &'static dyn InstructionSet,
    /// The same machine, if it is one of the first five.
    pub machine: Option<Machine>,
    /// Whether it counts cycles.
    pub has_cycles: bool,
    /// Whether it runs Nos programs.
    pub has_supervisor: bool,
    /// Whether it heeds [`Launch::trace`].
    pub traces: bool,
    /// Whether a fault comes as text on standard error and status 3, not as a `Fault`.
    pub prints_faults: bool,
    /// The steps that it counts for each of the program's own, roughly. It scales step limits.
    pub slowdown: u64,
    /// What it needs beside its back end: entries of `programs.txt`, or files of hardware.
    pub needs: &'static [&'static str],
    pub(super) run: Runner,
}

impl Target {
    pub(super) fn new(
        name: &'static str,
        about: &'static str,
        set: &'static dyn InstructionSet,
        run: Runner,
    ) -> Target {
        Target {
            name,
            about,
            set,
            machine: None,
            has_cycles: false,
            has_supervisor: false,
            traces: false,
            prints_faults: false,
            slowdown: 1,
            needs: &[],
            run,
        }
    }

    /// The target of an instruction set whose programs, of type `C`, run themselves.
    pub(super) fn interpreted<C: Interpret>(
        set: &'static dyn InstructionSet,
        about: &'static str,
    ) -> Target {
        let run: Runner = |_, image, launch| Ok(image.expect::<C>()?.run(launch.into_run()));
        Target { traces: true, ..Target::new(set.name(), about, set, run) }
    }

    /// Whether it runs programs of `set`.
    pub fn runs(&self, set: &dyn InstructionSet) -> bool {
        self.set.name() == set.name()
    }

    /// The first thing that it needs and `sources` lack. Those of an earlier release may.
    pub fn lack(&self, sources: &Sources) -> Option<String> {
        let mut needs =
            self.set.back_end().into_iter().chain(self.needs.iter().map(|&need| need.into()));
        needs.find(|need| {
            !sources.has_program(need) && !sources.hardware().files().contains_key(need)
        })
    }
}

impl PartialEq for Target {
    fn eq(&self, other: &Target) -> bool {
        self.name == other.name
    }
}

impl Eq for Target {}

impl fmt::Display for Target {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.name)
    }
}

impl fmt::Debug for Target {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.name)
    }
}

impl Toolchain {
    /// Runs `image` as it is.
    pub fn launch(&self, image: &Image, target: &Target, launch: Launch) -> Result<Report> {
        if !target.runs(image.set()) && image.object().zip(target.machine).is_none() {
            let (wanted, given) = (target.set.title(), image.set().title());
            return Err(Error::Usage(format!("{target} runs {wanted}, and this is {given}")));
        }
        (target.run)(self, image, launch)
    }
}
