//! The cases that may catch a mutant, each with what a sound system makes of it.

use crate::coverage::meter::{Meter, Run};
use crate::coverage::plan::Plan;
use crate::record::Record;
use crate::trial::Trial;
use crate::{Case, Harness, Stage, fuzz, parallel};
use nut_chain::{Machine, Result, Toolchain};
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
    /// Those of `cases` and of the generated programs that pass, and the names of the others.
    pub fn gather(
        harness: &Harness,
        plan: &Plan,
        cases: Vec<Case>,
    ) -> Result<(Vec<Witness>, Vec<String>)> {
        let wanted = vec![true; plan.points.len()];
        let mut meter = Meter::new(harness, plan, &wanted);
        meter.keeps_tapes = true;
        let corpus = cases.into_iter().map(|case| (case, harness.stages.clone()));
        let all = corpus.chain(fuzz::brief_cases(harness)?);
        let witness = |(case, stages): (Case, Vec<Stage>)| match meter.case(&case, &stages) {
            (runs, true) => Ok(Witness { case, stages, runs, record: OnceLock::new() }),
            _ => Err(case.name),
        };
        let (mut passing, mut failing) = (Vec::new(), Vec::new());
        for result in parallel::map(all, witness) {
            result.map_or_else(|name| failing.push(name), |witness| passing.push(witness));
        }
        Ok((passing, failing))
    }

    /// Whether it passes with the `sound` system, and fails one of `stages` with the `changed` one.
    /// Unless they compile it, it starts from the N-code and the behaviour that the sound one gave.
    pub fn fails(&self, sound: &Harness, changed: &Toolchain, stages: Vec<Stage>) -> bool {
        let record = self.record.get_or_init(|| {
            let mut harness = sound.clone();
            harness.stages.clone_from(&self.stages);
            Trial::new(&harness, &self.case).ok()?.run().ok()
        });
        let Some(record) = record else { return false };
        // The costs give tight limits, which soon stop a mutant that loops.
        let costs = Record { cost: record.cost.clone(), ..Record::default() };
        let baseline = if stages.contains(&Stage::Compile(Machine::Nvm)) { &costs } else { record };
        let mut harness = Harness::new(changed);
        harness.stages = stages;
        harness.stages.retain(|stage| self.stages.contains(stage));
        !Trial::new(&harness, &self.case).is_ok_and(|trial| trial.after(baseline).run().is_ok())
    }
}
