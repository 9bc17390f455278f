//! The stages that a case goes through.

use nut_chain::{InstructionSet, Level, Machine, SCODE, Target, instruction_sets, targets};
use std::fmt;

/// One way to compile or to run a case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Stage {
    /// The seed compiles it.
    Seed,
    /// The compiler of its language compiles it, on this machine.
    Compile(Machine),
    /// This machine runs its N-code.
    Interpret(Machine),
    /// The generator translates it to S-code at this level.
    Generate(Level),
    /// This machine runs the S-code of this level.
    Run(Level, Machine),
    /// The back end of the further instruction set of this name translates it at this level.
    Translate(&'static str, Level),
    /// The further target of this name runs the code of this level.
    RunOn(&'static str, Level),
    /// This processor runs the S-code of this level again and again, with other pre-emptions.
    Sweep(Level, Machine),
}

const LEVELS: [Level; 5] = [Level::Literal, Level::O0, Level::O1, Level::O2, Level::O3];

impl Stage {
    /// Every stage, in order. Each depends on little more than those before it, so the first to fail
    /// points at the culprit.
    pub fn all() -> Vec<Stage> {
        let mut stages = vec![
            Stage::Seed,
            Stage::Compile(Machine::Nvm),
            Stage::Interpret(Machine::Nvm),
            Stage::Interpret(Machine::Eval),
        ];
        for set in instruction_sets().into_iter().filter(|set| set.back_end().is_some()) {
            let is_scode = set.name() == SCODE.name();
            for level in LEVELS.into_iter().filter(|&level| is_scode || level != Level::Literal) {
                stages.push(Stage::translating(set, level));
                let machines = targets().iter().filter(|target| target.runs(set));
                stages.extend(machines.map(|target| Stage::running(target, level)));
            }
            if is_scode {
                let sweeps = |level| [Machine::Sx, Machine::Sx2].map(|on| Stage::Sweep(level, on));
                stages.extend(
                    LEVELS.into_iter().flat_map(sweeps).chain([Stage::Compile(Machine::Sx)]),
                );
            }
        }
        stages
    }

    /// The stage that translates to `set` at `level`.
    pub fn translating(set: &dyn InstructionSet, level: Level) -> Stage {
        match set.name() == SCODE.name() {
            true => Stage::Generate(level),
            false => Stage::Translate(set.name(), level),
        }
    }

    /// The stage at which `target` runs a case: at `level`, unless it runs N-code.
    pub fn running(target: &Target, level: Level) -> Stage {
        match target.machine {
            Some(machine) if machine.runs_scode() => Stage::Run(level, machine),
            Some(machine) => Stage::Interpret(machine),
            None => Stage::RunOn(target.name, level),
        }
    }

    /// The target that runs the case at this stage, if one does.
    pub fn target(self) -> Option<&'static Target> {
        match self {
            Stage::Interpret(machine) | Stage::Run(_, machine) | Stage::Sweep(_, machine) => {
                Some(machine.into())
            }
            Stage::RunOn(name, _) => Target::named(name),
            _ => None,
        }
    }

    /// The level of the code that it makes or runs.
    pub fn level(self) -> Option<Level> {
        match self {
            Stage::Generate(level) | Stage::Run(level, _) | Stage::Sweep(level, _) => Some(level),
            Stage::Translate(_, level) | Stage::RunOn(_, level) => Some(level),
            _ => None,
        }
    }

    /// The instruction set that it translates to, if it translates.
    pub fn set(self) -> Option<&'static dyn InstructionSet> {
        match self {
            Stage::Generate(_) => Some(SCODE),
            Stage::Translate(name, _) => {
                targets().iter().map(|target| target.set).find(|set| set.name() == name)
            }
            _ => None,
        }
    }

    /// The stage that translates the code which this one runs.
    pub fn translation(self) -> Option<Stage> {
        Some(Stage::translating(self.target()?.set, self.level()?))
    }

    /// Whether it belongs to a target beyond the first five.
    pub fn is_further(self) -> bool {
        matches!(self, Stage::Translate(..) | Stage::RunOn(..))
    }

    /// The run that this one repeats. A further machine for S-code that counts cycles is a second
    /// simulator of Sx.
    pub(crate) fn original(self) -> Option<Stage> {
        let level = match self {
            Stage::Sweep(level, machine) => return Some(Stage::Run(level, machine)),
            Stage::RunOn(_, level) => level,
            _ => return None,
        };
        let is_sx = self.target().is_some_and(|target| target.runs(SCODE) && target.has_cycles);
        is_sx.then_some(Stage::Run(level, Machine::Sx))
    }
}

impl fmt::Display for Stage {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(&match self {
            Stage::Seed => "seed".into(),
            Stage::Compile(machine) => format!("compiler on {machine}"),
            Stage::Interpret(machine) => machine.to_string(),
            Stage::Generate(level) => format!("generator {level}"),
            Stage::Run(level, machine) => format!("{machine} {level}"),
            Stage::Translate(set, level) => format!("{set} generator {level}"),
            Stage::RunOn(target, level) => format!("{target} {level}"),
            Stage::Sweep(level, machine) => format!("sweep on {machine} {level}"),
        })
    }
}
