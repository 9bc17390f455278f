//! Takes one case through the stages, as far as the first that disagrees.

mod blame;
mod compile;
mod execute;
mod layout;
mod limits;
mod map;
mod places;
mod repeat;
mod reuse;
pub(crate) mod scratch;
mod sweep;
mod translate;

use crate::record::Record;
use crate::{Behaviour, Case, Cost, Failure, Harness, Stage};
use nut_chain::{Error, Machine, Site, Source};
use reuse::Ledger;

/// A case on its way through the stages.
pub struct Trial<'a> {
    harness: &'a Harness<'a>,
    case: &'a Case,
    source: Source,
    /// The compile error that came of gathering the source, such as a `load` of no file.
    refusal: Option<Error>,
    /// Whether the stages need only agree with each other.
    expects_anything: bool,
    /// What a sound system made of the case.
    baseline: Option<&'a Record>,
    /// The translations that came out as in the baseline, and so need not run.
    unchanged: Vec<Stage>,
    record: Record,
}

/// A stage's complaint.
type Verdict = Result<(), String>;

impl Harness<'_> {
    /// Holds every stage to what `case` expects, and gives what they cost.
    pub fn check(&self, case: &Case) -> Result<Cost, Failure> {
        let mut cost = Cost::default();
        self.measure(case, &mut cost).map(|()| cost)
    }

    /// The same, but even after a failure `cost` is that of the stages so far.
    pub(crate) fn measure(&self, case: &Case, cost: &mut Cost) -> Result<(), Failure> {
        Trial::new(self, case)?.measure(cost)
    }

    /// Makes `case` expect what it does, if all stages agree on that. Also says whether a file changed.
    pub fn bless(&self, case: &Case) -> Result<(Cost, bool), Failure> {
        let Record { behaviour, cost, .. } = Trial::new(self, case)?.expecting_anything().run()?;
        Ok((cost, behaviour.map_or(Ok(false), |(_, behaviour)| case.bless(&behaviour))?))
    }
}

impl<'a> Trial<'a> {
    pub fn new(harness: &'a Harness, case: &'a Case) -> nut_chain::Result<Trial<'a>> {
        case.check_opcodes(harness.toolchain)?;
        let (source, refusal) = match case.source(harness.toolchain) {
            Err(ref error @ Error::Compile(ref source, _)) => (source.clone(), Some(error.clone())),
            source => (source?, None),
        };
        let (expects_anything, baseline, unchanged, record) = Default::default();
        Ok(Trial { harness, case, source, refusal, expects_anything, baseline, unchanged, record })
    }

    pub fn expecting_anything(self) -> Trial<'a> {
        Trial { expects_anything: true, ..self }
    }

    /// Takes from `baseline` what the stages that are left out would make, and tight step limits.
    pub fn after(self, baseline: &'a Record) -> Trial<'a> {
        let record = Record { cost: Cost::default(), ..baseline.clone() };
        Trial { baseline: Some(baseline), record, ..self }
    }

    pub fn run(mut self) -> Result<Record, Failure> {
        self.go_through(Trial::perform).map(|()| self.record)
    }

    /// Gives only the costs, and so may take them from the harness's store. After a failure, they are
    /// those so far.
    pub fn measure(mut self, cost: &mut Cost) -> Result<(), Failure> {
        let result = match self.harness.reuse.as_deref().map(|reuse| Ledger::new(reuse, &self)) {
            Some(mut ledger) => self.go_through(|trial, stage| ledger.take(trial, stage)),
            None => self.go_through(Trial::perform),
        };
        *cost = self.record.cost;
        result
    }

    fn go_through(
        &mut self,
        mut take: impl FnMut(&mut Self, Stage) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        let (harness, case) = (self.harness, self.case);
        for &stage in &harness.stages {
            let is_compiled = stage.level().is_none()
                || self.record.image.is_some()
                || self.record.cost.at(Stage::Compile(Machine::Nvm)).is_some();
            if is_compiled && case.directives.allows(stage) && self.is_worthwhile(stage) {
                take(self, stage)?;
            }
        }
        Ok(())
    }

    fn perform(&mut self, stage: Stage) -> Result<(), Failure> {
        let steps = self.step_limit(stage);
        let site = |machine: Machine| {
            let mut site = Site::from(<&_>::from(machine));
            site.max_steps = Some(steps);
            site.is_fleeting = true;
            site
        };
        let is_unseen = self.record.behaviour.is_none();
        let verdict = match (stage, stage.target()) {
            (Stage::Seed, _) => self.compile(stage, None),
            (Stage::Compile(machine), _) => self.compile(stage, Some(site(machine))),
            (Stage::Sweep(level, machine), _) => self.sweep(level, machine),
            (_, Some(target)) => self.execute(stage, target, steps),
            (_, None) => self.translate(stage, site(Machine::Nvm)),
        };
        verdict
            .and_then(|()| if is_unseen { self.hold_to_the_seed(stage) } else { Ok(()) })
            .map_err(|message| self.failure(stage, steps, message))?;
        let mut budgets = self.case.directives.budgets.iter().filter(|own| own.stage == stage);
        match budgets.find_map(|budget| budget.complaint(&self.record.cost)) {
            Some(message) => Err(repeat::at_stage(self.harness, self.case, stage, steps, message)),
            None => Ok(()),
        }
    }

    /// What the stages up to `last` make of the seed's object, if the Nut compiler's differs from it
    /// and they find no fault with it.
    fn by_the_seed(&self, last: Stage) -> Option<Record> {
        self.record.cost.departure()?;
        let mut harness = self.harness.clone();
        harness.stages.truncate(harness.stages.iter().position(|&stage| stage == last)? + 1);
        harness.stages.retain(|stage| !matches!(stage, Stage::Compile(_)));
        let trial = Trial::new(&harness, self.case).ok()?;
        Trial { expects_anything: self.expects_anything, ..trial }.run().ok()
    }

    /// The Nut compiler may make a better object than the seed. With no files to say what that must
    /// do, it must do what the seed's does.
    fn hold_to_the_seed(&mut self, stage: Stage) -> Verdict {
        let is_held = self.expects_anything && self.record.cost.departure().is_some();
        let Some((_, actual)) = self.record.behaviour.as_ref().filter(|_| is_held).cloned() else {
            return Ok(());
        };
        let seeds = self.by_the_seed(stage).and_then(|record| record.behaviour);
        let (_, seeds) = seeds.ok_or("the program ends here, but the seed's object does not")?;
        self.record.behaviour = Some((Stage::Seed, seeds));
        self.observe(stage, actual)
    }

    /// A stage that is right with the seed's object and wrong with the Nut compiler's blames that.
    fn failure(&self, stage: Stage, steps: u64, message: String) -> Failure {
        let mut failure = repeat::at_stage(self.harness, self.case, stage, steps, message);
        let is_blamed =
            |_: &&str| !matches!(stage, Stage::Compile(_)) && self.by_the_seed(stage).is_some();
        if let Some(departure) = self.record.cost.departure().filter(is_blamed) {
            failure.stage = Some(Stage::Compile(Machine::Nvm));
            failure.message =
                format!("its object goes wrong at `{stage}`: {}\n{departure}", failure.message);
        } else if self.is_beyond_the_seed(stage) {
            failure.message = format!(
                "{}\nnote: the Nut compiler accepts this case and the seed does not; if it uses a \
                 form that the seed lacks, put `; skip: seed` at its top",
                failure.message.trim_end()
            );
        }
        failure
    }

    /// The compiler's diagnostics, which come first in the error text of a run.
    fn warnings(&self) -> &str {
        let compilation = self.record.compilation.as_ref().filter(|_| self.case.heeds_warnings());
        compilation.map_or("", |(_, compilation)| &compilation.diagnostics)
    }

    /// Holds the first stage to the case's files, and the others to the first, byte for byte.
    fn observe(&mut self, stage: Stage, actual: Behaviour) -> Verdict {
        match &self.record.behaviour {
            Some((_, first)) if actual == *first => return Ok(()),
            Some((earlier, first)) => {
                let difference = actual.difference(&stage.to_string(), first, &earlier.to_string());
                return Err(format!("it disagrees with `{earlier}`\n{difference}"));
            }
            None => {}
        }
        let expected = self.case.expected(&actual);
        if expected != actual && !self.expects_anything {
            let headline = match self.case.has_expectations() {
                true => "it does not do what is expected".into(),
                false => format!(
                    "the case has no expected output; write {}, or bless what it does",
                    self.case.beside("out").display()
                ),
            };
            return Err(format!(
                "{headline}\n{}",
                actual.difference(&stage.to_string(), &expected, "expected")
            ));
        }
        self.record.behaviour = Some((stage, actual));
        Ok(())
    }
}
