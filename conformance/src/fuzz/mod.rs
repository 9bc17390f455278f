//! Random programs over the whole language, each with what it must do.
//!
//! ```
//! use nut_conformance::fuzz::Program;
//!
//! let program = Program::generate(7);
//! let object = nutc::compile(&program.source()).unwrap().object;
//! let mut console = nut_vm::Buffers::new(program.input());
//! nut_vm::nvm::run(&object, &mut console, 1_000_000);
//! assert_eq!(console.output, program.expected().output);
//! ```

mod expression;
mod finding;
mod generate;
mod idioms;
mod interpret;
mod kind;
mod plan;
mod processes;
mod program;
mod resolve;
mod schedule;
mod shrink;
mod som;
mod tree;
mod wide;

pub use finding::Finding;
pub use kind::{KINDS, Kind};
pub use plan::{Depth, Plan, SLOW_TURN};
pub use program::Program;

use crate::{Case, Harness, Stage};
use nut_chain::Error;
use std::ops::Range;

/// The seeds of the short run. They never change, so that it fails only when the system has.
const BRIEF_SEEDS: Range<u64> = 1..161;

/// Checks the plain Nut program of each of `seeds` at every stage, on all cores, until one fails.
/// `finished` hears of each. If none fails, gives the seeds on which the Nut compiler departs from nutc.
pub fn run(
    harness: &Harness,
    seeds: Range<u64>,
    finished: &(dyn Fn() + Sync),
) -> Result<Vec<u64>, Box<Finding>> {
    let plan = Plan { kinds: vec![&KINDS[0]], is_patient: true, ..Plan::new(harness) };
    plan.run(harness, seeds, finished)
}

/// The plan of the short run. Plain programs are left out, since the wide ones have all that they have.
fn brief_plan(harness: &Harness) -> Plan {
    let mut plan = Plan { depth: Depth::OneSet, shrinks: 600, ..Plan::new(harness) };
    plan.kinds.retain(|kind| kind.name != kind::PLAIN.name);
    plan
}

/// The cases of the short run, each with its stages.
pub(crate) fn brief_cases(harness: &Harness) -> nut_chain::Result<Vec<(Case, Vec<Stage>)>> {
    let plan = brief_plan(harness);
    let cases = BRIEF_SEEDS.map(|seed| plan.cases(harness, seed));
    Ok(cases.collect::<nut_chain::Result<Vec<_>>>()?.concat())
}

/// The short run that is part of `check`. Gives a line that says what was tried.
pub fn briefly(harness: &Harness) -> nut_chain::Result<String> {
    match brief_plan(harness).run(harness, BRIEF_SEEDS, &|| {}) {
        Ok(_) => {
            Ok(format!("ok: {} generated programs do as their trees say\n", BRIEF_SEEDS.count()))
        }
        Err(mut finding) => {
            finding.failure.command = None;
            Err(Error::Failed(format!(
                "a generated program goes wrong {}\n\n{}\nnote: `{}` makes a small case of it",
                finding.failure,
                finding.program.text(&finding.flags),
                finding.command()
            )))
        }
    }
}
