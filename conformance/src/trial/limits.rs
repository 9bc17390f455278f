//! How much work a stage is allowed.

use super::Trial;
use crate::Stage;
use crate::record::Record;
use nut_chain::{Machine, Target};

/// The step limit of a case that sets none.
const DEFAULT_STEPS: u64 = 200_000_000;

/// A further machine that is itself a program takes only the cases that need at most this many of
/// its steps, unless they name it.
const MOST_SLOW_STEPS: u64 = 2_000_000;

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
        let Some(target) = stage.target().filter(|_| stage.is_further()) else { return true };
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
        let by_nvm =
            on_nvm.map_or(DEFAULT_STEPS, |steps| (200 * steps + 100_000).min(10 * DEFAULT_STEPS));
        let loose = match (stage, stage.target(), self.case.directives.max_steps) {
            (Stage::Seed | Stage::Compile(_), ..) if self.record.may_compile_slowly() => {
                3_000_000_000
            }
            (_, None, _) => 5_000_000 + 3_000 * size,
            (Stage::Interpret(Machine::Eval), ..) => {
                300_000_000 + 1_000 * (size + on_nvm.unwrap_or(DEFAULT_STEPS))
            }
            (_, Some(target), Some(steps)) if self.may_stop(target) => return steps,
            // Such a machine may count the steps of its own system calls, and of loading.
            (Stage::RunOn(..), Some(target), _) if target.prints_faults => {
                (by_nvm + 100 * size).saturating_mul(target.slowdown).saturating_add(300_000_000)
            }
            (Stage::RunOn(..), ..) => by_nvm,
            _ => on_svm.map_or(by_nvm, |steps| 2 * steps + 1_000),
        };
        let is_own_count =
            stage.target().is_none_or(|on| on.machine.is_some() || !on.prints_faults);
        let before =
            self.baseline.filter(|_| is_own_count).and_then(|baseline| took(baseline, stage));
        before.map_or(loose, |steps| 10 * steps + 100_000)
    }
}
