//! The bootstrap: the tools rebuild themselves, on one machine after another, until nothing changes.

mod command;
pub mod lock;
mod stage;
mod stages;
mod under_nos;

pub use command::{Arguments, to_json};
pub use stage::{Stage, sha256};

use crate::{Error, Object, Toolchain};

/// What a bootstrap found.
#[derive(Clone, Debug, Default)]
pub struct Report {
    /// The stages that ran, in order.
    pub stages: Vec<Stage>,
    /// Whether the first compiler is already the fixpoint. That it is not is no failure.
    pub stage1_equals_stage2: Option<bool>,
    /// After a start from a given compiler: whether its fixpoint is the one that the seed leads to.
    pub same_fixpoint_as_seed: Option<bool>,
    /// Things worth knowing that are not failures.
    pub notes: Vec<String>,
    /// What went wrong first, if anything did.
    pub failure: Option<Error>,
}

/// Runs the whole chain, starting from the compiler `from` if given, and otherwise from the seed.
/// `finished` hears of each stage, in order, as soon as it and those before it are done.
pub fn run(
    toolchain: &Toolchain,
    from: Option<&Object>,
    finished: &mut dyn FnMut(&Stage),
) -> Report {
    let mut report = Report::default();
    let mut stages = Vec::new();
    let mut record = |stage: Stage| {
        finished(&stage);
        stages.push(stage);
    };
    report.failure = stages::run(toolchain, from, &mut report, &mut record).err();
    Report { stages, ..report }
}
