//! The cases that may catch a mutant, each with what a sound system makes of it.

use crate::coverage::meter::{Meter, Run};
use crate::coverage::plan::Plan;
use crate::record::Record;
use crate::trial::Trial;
use crate::{Case, Harness, Stage, fuzz, parallel};
use nut_chain::{Error, Result};
use std::sync::OnceLock;

/// A case of the corpus, or a program of the short fuzz run.
pub struct Witness {
    pub case: Case,
    /// The stages that `check` takes it through.
    pub stages: Vec<Stage>,
    /// What each tool did with it, and which points that passed.
    pub runs: Vec<Run>,
    record: OnceLock<Option<Record>>,
}

impl Witness {
    /// `cases`, which must pass, and the generated programs.
    pub fn gather(harness: &Harness, plan: &Plan, cases: Vec<Case>) -> Result<Vec<Witness>> {
        let wanted = vec![true; plan.points.len()];
        let mut meter = Meter::new(harness, plan, &wanted);
        meter.keeps_tapes = true;
        let corpus = cases.into_iter().map(|case| (case, harness.stages.clone()));
        let all = corpus.chain(fuzz::brief_cases(harness)?);
        let witness = |(case, stages): (Case, Vec<Stage>)| match meter.case(&case, &stages) {
            (runs, true) => Ok(Witness { case, stages, runs, record: OnceLock::new() }),
            _ => Err(Error::Failed(format!("{} fails with no mutant", case.name))),
        };
        parallel::map(all, witness).into_iter().collect()
    }

    /// Whether it passes with the `sound` system, and fails one of the `stages` with the `changed` one.
    /// Unless it `recompiles`, it starts from the N-code and the behaviour that the sound one gave.
    pub fn fails(&self, sound: &Harness, changed: &Harness, recompiles: bool) -> bool {
        let record = self.record.get_or_init(|| {
            let mut harness = sound.clone();
            harness.stages.clone_from(&self.stages);
            Trial::new(&harness, &self.case).ok()?.run().ok()
        });
        let Some(record) = record else { return false };
        // The costs give tight limits, which soon stop a mutant that loops.
        let costs = Record { cost: record.cost.clone(), ..Record::default() };
        let mut harness = changed.clone();
        harness.stages.retain(|stage| self.stages.contains(stage));
        let baseline = if recompiles { &costs } else { record };
        !Trial::new(&harness, &self.case).is_ok_and(|trial| trial.after(baseline).run().is_ok())
    }
}
