//! The open set of machines that a program can run on. Everything else works from [`targets`].

mod book_sets;
mod described;
mod image;
mod interpreted;
mod machine;
mod record;
mod simulated;

pub use book_sets::{NCODE, SCODE};
pub(crate) use image::sha256;
pub use image::{Flattener, Image};
pub use nut_targets::{Count, InstructionSet, Report};
pub use record::{Launch, Target};

use crate::Machine;
use std::sync::LazyLock;

static TARGETS: LazyLock<Vec<Target>> = LazyLock::new(|| {
    let groups =
        [machine::targets(), interpreted::targets(), described::targets(), simulated::targets()];
    groups.into_iter().flatten().collect()
});

/// Every target. The five of [`Machine`] come first.
pub fn targets() -> &'static [Target] {
    &TARGETS
}

/// The instruction sets of the targets, each once.
pub fn instruction_sets() -> Vec<&'static dyn InstructionSet> {
    let mut sets = Vec::from_iter(targets().iter().map(|target| target.set));
    let mut seen = std::collections::BTreeSet::new();
    sets.retain(|set| seen.insert(set.name()));
    sets
}

impl Target {
    /// The target that `--on` calls `name`.
    pub fn named(name: &str) -> Option<&'static Target> {
        targets().iter().find(|target| target.name.eq_ignore_ascii_case(name))
    }

    /// The first target that runs `set`.
    pub fn for_set(set: &dyn InstructionSet) -> Option<&'static Target> {
        targets().iter().find(|target| target.runs(set))
    }
}

impl From<Machine> for &'static Target {
    fn from(machine: Machine) -> &'static Target {
        &targets()[machine as usize]
    }
}
