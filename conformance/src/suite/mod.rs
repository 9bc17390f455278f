//! Many cases: finding them, running them, and the report.

mod class;
mod find;
mod results;

pub use class::Class;
pub use results::Results;

use crate::{Case, Cost, Failure, Harness, parallel};
use nut_chain::Result;
use results::MOST_IN_FULL;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};

/// The cases under a folder.
#[derive(Clone, Debug)]
pub struct Suite {
    /// Each case's name and source, in order of name.
    pub cases: Vec<(String, PathBuf)>,
}

/// What became of one case that did not fail.
enum Fate {
    Skipped,
    Passed { is_changed: bool, has_expectations: bool },
}

impl Suite {
    /// Reads every case.
    pub fn read(&self) -> Result<Vec<Case>> {
        self.cases.iter().map(|(name, path)| Case::read(path, name)).collect()
    }

    /// Runs every case, on all cores. With `bless`, rewrites what a case expects if its stages agree.
    pub fn run(&self, harness: &Harness, bless: bool) -> Result<Results> {
        self.run_with(harness, bless, None)
    }

    /// The same, but `first` hears of the first failure as soon as that is known. The report then
    /// leaves it out.
    pub fn run_telling(&self, harness: &Harness, bless: bool, first: &Listener) -> Result<Results> {
        self.run_with(harness, bless, Some(first))
    }

    fn run_with(
        &self,
        harness: &Harness,
        bless: bool,
        first: Option<&Listener>,
    ) -> Result<Results> {
        let names = Vec::from_iter(self.cases.iter().map(|case| &*case.0));
        let read = |index: usize| Case::read(&self.cases[index].1, names[index]);
        run_cases(harness, &names, &read, bless, first)
    }
}

/// Is given a few lines of a report.
type Listener<'a> = dyn Fn(&str) + Sync + 'a;

/// Runs the cases called `names`, each of which `read` gives by its place there.
fn run_cases(
    harness: &Harness,
    names: &[&str],
    read: &(dyn Fn(usize) -> Result<Case> + Sync),
    bless: bool,
    first: Option<&Listener>,
) -> Result<Results> {
    harness.prepare()?;
    let has_failed = AtomicBool::new(false);
    let outcomes = parallel::map(0..names.len(), |index| {
        let (mut cost, case) = (Cost::default(), read(index));
        let mut outcome = case.as_ref().map_err(|error| error.clone().into()).and_then(|case| {
            // One case must not cost the verdicts on the others.
            let run = AssertUnwindSafe(|| run_case(harness, case, bless, &mut cost));
            catch_unwind(run)
                .unwrap_or_else(|_| Err(Failure::before_any_stage("the harness broke down on it")))
        });
        let listener =
            first.filter(|_| outcome.is_err() && !has_failed.swap(true, Ordering::Relaxed));
        if let (Some(listener), Err(failure)) = (listener, &mut outcome) {
            case.iter().for_each(|case| harness.blame(case, failure));
            listener(&results::in_full(names[index], failure));
        }
        (outcome, cost, case.ok(), listener.is_some())
    });
    let (mut results, mut failed) = (Results::default(), Vec::new());
    for (name, (outcome, cost, case, is_told)) in
        names.iter().map(|name| name.to_string()).zip(outcomes)
    {
        match outcome {
            Ok(Fate::Skipped) => results.skipped.push(name),
            Ok(Fate::Passed { is_changed, has_expectations }) => {
                results.bare.extend((!has_expectations && !is_changed).then(|| name.clone()));
                results.blessed.extend(is_changed.then(|| name.clone()));
                results.passed.push((name, cost));
            }
            Err(failure) => {
                results.told = results.told.or(is_told.then(|| name.clone()));
                results.spent.insert(name.clone(), cost);
                failed.push((name, failure, case));
            }
        }
    }
    failed.sort_by_key(|(_, _, case)| case.as_ref().map_or(0, |case| case.file.text.len()));
    let untold = failed.iter_mut().filter(|failed| results.told.as_ref() != Some(&failed.0));
    parallel::map(untold.take(MOST_IN_FULL), |(_, failure, case)| {
        case.iter().for_each(|case| harness.blame(case, failure))
    });
    results.failed = failed.into_iter().map(|(name, failure, _)| (name, failure)).collect();
    Ok(results)
}

/// Leaves in `cost` that of the stages which the case has been through.
fn run_case(
    harness: &Harness,
    case: &Case,
    bless: bool,
    cost: &mut Cost,
) -> std::result::Result<Fate, Failure> {
    if !harness.is_for(case) {
        return Ok(Fate::Skipped);
    }
    let mut is_changed = false;
    match bless {
        true => (*cost, is_changed) = harness.bless(case)?,
        false => harness.measure(case, cost)?,
    }
    cost.1.extend(case.notes.iter().cloned().chain(harness.unchecked(case)));
    Ok(Fate::Passed { is_changed, has_expectations: case.has_expectations() })
}
