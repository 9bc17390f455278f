//! How much work a stage is allowed.

use super::Trial;
use crate::Stage;
use crate::record::Record;
use nut_chain::{Language, Machine, Target, targets};

/// The step limit of a case that sets none.
const DEFAULT_STEPS: u64 = 200_000_000;

/// A further machine that is itself a program takes only the cases that need at most this many of
/// its steps, unless they name it.
const MOST_SLOW_STEPS: u64 = 2_000_000;

/// A submission that has run for longer than this goes through no stage that is not asked for.
const MOST_GRADED_STEPS: u64 = 5_000_000;

impl Trial<'_> {
    /// The instructions of the first machine that ran the case.
    fn first_run(&self) -> Option<u64> {
        let record = self.baseline.unwrap_or(&self.record);
        let mut runs = record.cost.0.iter().filter(|(stage, _)| stage.target().is_some());
        runs.next().map(|(_, measure)| measure.stats.instructions)
    }

    /// Whether the case is one of those that end at their own step limit.
    fn is_stopped(&self) -> bool {
        let limit = self.case.directives.max_steps;
        limit.zip(self.first_run()).is_some_and(|(limit, steps)| steps >= limit)
    }

    /// Whether `stage` can tell something about the case, in a reasonable time.
    pub(super) fn is_worthwhile(&self, stage: Stage) -> bool {
        match stage {
            Stage::Sweep(..) => self.is_swept(stage),
            _ if self.case.submission.is_some() && !self.is_graded(stage) => false,
            // The bootstrap runs Som's compiler on Sx. To do so for each case would take too long.
            Stage::Compile(on) => on == Machine::Nvm || self.source.language() == Language::Nut,
            Stage::RunOn(..) => stage.target().is_some_and(|target| self.suits(stage, target)),
            // The code is of no use to anyone if the case is too long for all that run it.
            Stage::Translate(_, level) => targets().iter().any(|target| {
                let run = Stage::running(target, level);
                run.translation() == Some(stage) && self.suits(run, target)
            }),
            _ => true,
        }
    }

    /// A submission is there to test the program and not the system, and must not hold up the class.
    /// It meets the other machines only while it is quick, or where the teacher asks.
    fn is_graded(&self, stage: Stage) -> bool {
        let directives = &self.case.directives;
        let is_claimed = |run: Stage| run == stage || run.translation() == Some(stage);
        let is_named = |on: &Target| self.harness.wanted.contains(&on.name) || directives.names(on);
        let mut runs = self.record.cost.measures().filter(|(stage, _)| stage.target().is_some());
        match stage {
            Stage::Seed | Stage::Compile(_) => stage == Stage::Compile(Machine::Nvm),
            _ if directives.budgets.iter().any(|budget| is_claimed(budget.stage)) => true,
            _ if directives.shapes.iter().any(|shape| shape.stage == stage) => true,
            _ if runs.any(|(_, run)| run.stats.instructions > MOST_GRADED_STEPS) => false,
            Stage::Interpret(Machine::Eval) | Stage::RunOn(..) => {
                stage.target().is_some_and(is_named)
            }
            Stage::Translate(set, _) => {
                targets().iter().any(|on| on.set.name() == set && is_named(on))
            }
            _ => true,
        }
    }

    fn suits(&self, stage: Stage, target: &Target) -> bool {
        // A second simulator of Sx knows only the book's data path.
        if stage.original().is_some() && self.harness.toolchain.is_described(Machine::Sx.into()) {
            return false;
        }
        let steps = self.first_run().unwrap_or(0).saturating_mul(target.slowdown);
        let is_slow = target.slowdown > 1 && steps > MOST_SLOW_STEPS;
        // Its steps are not the program's, so a step limit means something else to it.
        let is_unstoppable = target.prints_faults && self.is_stopped();
        !is_slow && !is_unstoppable || self.case.directives.names(target)
    }

    /// Whether the case's own step limit holds on `target`, so that it may end there.
    pub(super) fn may_stop(&self, target: &Target) -> bool {
        self.case.directives.max_steps.is_some()
            && match target.machine {
                Some(machine) => machine != Machine::Eval,
                None => self.is_stopped() || self.first_run().is_none(),
            }
    }

    /// Far more steps than `stage` can need, judged by the stages before it, yet few enough that a
    /// broken tool which loops on every case is soon stopped.
    pub(super) fn step_limit(&self, stage: Stage) -> u64 {
        let took = |record: &Record, stage| Some(record.cost.at(stage)?.stats.instructions);
        let on_nvm = took(&self.record, Stage::Interpret(Machine::Nvm));
        let on_svm =
            stage.level().and_then(|level| took(&self.record, Stage::Run(level, Machine::Svm)));
        let size = (self.source.text().len() + self.record.ncode().map_or(0, |ncode| ncode.1.len()))
            as u64;
        // One call in N-code may have to clear 240 locals on another machine.
        let most = DEFAULT_STEPS * if self.case.submission.is_some() { 2 } else { 10 };
        let by_nvm = on_nvm.map_or(DEFAULT_STEPS, |steps| (200 * steps + 100_000).min(most));
        let loose = match (stage, stage.target(), self.case.directives.max_steps) {
            (Stage::Seed | Stage::Compile(_), ..) if self.record.may_compile_slowly() => {
                3_000_000_000
            }
            (_, None, _) => 5_000_000 + 3_000 * size,
            (Stage::Interpret(Machine::Eval), ..) => {
                300_000_000 + 1_000 * (size + on_nvm.unwrap_or(DEFAULT_STEPS))
            }
            (_, Some(target), Some(steps)) if self.may_stop(target) => return steps,
            // A further machine may count the steps of its own system calls, and of loading.
            (Stage::RunOn(..), Some(target), _) if target.prints_faults => {
                (by_nvm + 100 * size).saturating_mul(target.slowdown).saturating_add(300_000_000)
            }
            (Stage::RunOn(..), ..) => by_nvm + 1_000 * self.case.input.len() as u64,
            _ => on_svm.map_or(by_nvm, |steps| 2 * steps + 1_000),
        };
        let is_own_count =
            stage.target().is_none_or(|on| on.machine.is_some() || !on.prints_faults);
        let before =
            self.baseline.filter(|_| is_own_count).and_then(|baseline| took(baseline, stage));
        before.map_or(loose, |steps| 10 * steps + 100_000)
    }
}
