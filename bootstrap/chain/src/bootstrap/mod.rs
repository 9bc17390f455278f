//! The bootstrap: the tools rebuild themselves, on one machine after another, until nothing changes.

mod branches;
mod command;
mod findings;
mod fixpoint;
mod further;
pub mod lock;
mod on_processors;
mod promote;
mod runner;
mod simulated;
mod som;
mod under_evaluator;
mod under_nos;

pub use branches::{run, run_all};
pub use command::{Arguments, Command, to_json};
pub use findings::{Findings, Report, Stage, Step, sha256};
pub use promote::promote;
