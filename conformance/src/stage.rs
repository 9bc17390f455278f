//! The stages that a case goes through.

use nut_chain::{Level, Machine};
use std::fmt;

/// One way to compile or to run a case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Stage {
    /// The seed compiles it.
    Seed,
    /// The compiler written in Nut compiles it, on this machine.
    Compile(Machine),
    /// This machine runs its N-code.
    Interpret(Machine),
    /// The generator translates it at this level.
    Generate(Level),
    /// This machine runs the S-code of this level.
    Run(Level, Machine),
}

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
        for level in [Level::Literal].into_iter().chain(Level::EXACT) {
            stages.push(Stage::Generate(level));
            stages
                .extend([Machine::Svm, Machine::Sx, Machine::Sx2].map(|on| Stage::Run(level, on)));
        }
        stages.push(Stage::Compile(Machine::Sx));
        stages
    }

    /// The machine that a case's `only` and `skip` may rule it out by. Every case needs its N-code.
    pub(crate) fn machine(self) -> Option<Machine> {
        match self {
            Stage::Seed | Stage::Compile(Machine::Nvm) | Stage::Generate(_) => None,
            Stage::Compile(machine) | Stage::Interpret(machine) | Stage::Run(_, machine) => {
                Some(machine)
            }
        }
    }

    pub(crate) fn level(self) -> Option<Level> {
        if let Stage::Generate(level) | Stage::Run(level, _) = self { Some(level) } else { None }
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
        })
    }
}
