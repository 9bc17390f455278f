//! Which programs a run tries, and at which stages.

use super::kind::{KINDS, Kind};
use super::{Finding, Program};
use crate::random::Random;
use crate::{Case, Harness, Stage, parallel};
use nut_chain::{Language, Machine, SCODE};
use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering};

/// The compiler on Sx and the simulators written in Nut take one program in this many.
pub const SLOW_TURN: u64 = 32;

/// How much is asked of each program.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Depth {
    /// Every target at each of its levels, and again with a few passes switched.
    #[default]
    EveryLevel,
    /// Every target once: at `-O0`, at `-O3` or with a few passes switched, as the seed has it.
    OneLevel,
    /// The same, but only svm and the machines of one other instruction set.
    OneSet,
}

/// What a run tries.
#[derive(Clone)]
#[non_exhaustive]
pub struct Plan {
    /// The kinds that it draws its programs from.
    pub kinds: Vec<&'static Kind>,
    /// How much it asks of each.
    pub depth: Depth,
    /// Whether the slow stages take every program.
    pub is_patient: bool,
    /// How many smaller programs it tries after a failure.
    pub(super) shrinks: u32,
}

fn is_slow(stage: Stage) -> bool {
    stage == Stage::Compile(Machine::Sx)
        || stage.is_further() && stage.target().is_some_and(|target| target.slowdown > 1)
}

impl Plan {
    /// Every kind that `harness` can compile and run, at every level.
    pub fn new(harness: &Harness) -> Plan {
        let sources = harness.toolchain.sources();
        let mut targets = harness.stages.iter().filter_map(|stage| stage.target());
        let has_supervisor = targets.any(|target| target.has_supervisor);
        let can_run = |kind: &&Kind| {
            sources.has_program(kind.language.compiler()) && (has_supervisor || !kind.has_processes)
        };
        let kinds = KINDS.iter().filter(can_run).collect();
        Plan { kinds, depth: Depth::default(), is_patient: false, shrinks: 20_000 }
    }

    /// The program that `seed` names.
    pub fn program(&self, seed: u64) -> Program {
        let shares = self.kinds.iter().flat_map(|&kind| std::iter::repeat_n(kind, kind.share));
        Program::of_kind(Random(!seed).pick(&Vec::from_iter(shares)), seed)
    }

    /// The stages of each trial of `program`, with its flags.
    fn trials(&self, all: &[Stage], program: &Program) -> Vec<(Vec<Stage>, String)> {
        let mut random = Random(program.seed.rotate_left(32));
        let mut stages = all.to_vec();
        let has_turn = program.seed.is_multiple_of(SLOW_TURN) && self.depth != Depth::OneSet;
        stages.retain(|&stage| self.is_patient || has_turn || !is_slow(stage));
        if self.depth == Depth::OneSet {
            let set = |stage: &Stage| stage.set().or(stage.target().map(|target| target.set));
            let mut sets = Vec::from_iter(stages.iter().filter_map(set).map(|set| set.name()));
            sets.dedup();
            let chosen = if program.kind.has_processes { SCODE.name() } else { random.pick(&sets) };
            stages.retain(|stage| {
                let is_kept =
                    |machine| stage.target().is_some_and(|on| on.machine == Some(machine));
                matches!(stage, Stage::Generate(_))
                    || is_kept(Machine::Nvm)
                    || is_kept(Machine::Svm)
                    || set(stage).is_none_or(|set| set.name() == chosen)
            });
        }
        let switches = program.switches.clone();
        if self.depth != Depth::EveryLevel {
            let flags = random.pick(&["-O0", "-O3", "-O3", &switches]).into();
            return vec![(stages, flags)];
        }
        // The seed is the quicker way to the same N-code again.
        let has_seed = program.kind.language == Language::Nut && stages.contains(&Stage::Seed);
        let front = if has_seed { Stage::Seed } else { Stage::Compile(Machine::Nvm) };
        let again = stages.iter().copied().filter(|&at| at == front || at.level().is_some());
        let again = again.collect();
        vec![(stages, String::new()), (again, switches)]
    }

    /// Whether the two compilers make the same object of `program`; or else how it fails.
    fn check(&self, harness: &Harness, program: Program) -> Result<bool, Box<Finding>> {
        let (mut narrowed, mut is_same) = (harness.clone(), true);
        for (stages, flags) in self.trials(&harness.stages, &program) {
            narrowed.stages = stages;
            match program.case(&flags).map_err(Into::into).and_then(|case| narrowed.check(&case)) {
                Ok(cost) => is_same &= cost.departure().is_none(),
                Err(failure) => return Err(Box::new(Finding { program, failure, flags })),
            }
        }
        Ok(is_same)
    }

    /// The cases that it makes of the program of `seed`, each with its stages.
    pub(super) fn cases(
        &self,
        harness: &Harness,
        seed: u64,
    ) -> nut_chain::Result<Vec<(Case, Vec<Stage>)>> {
        let program = self.program(seed);
        let trials = self.trials(&harness.stages, &program).into_iter();
        trials.map(|(stages, flags)| Ok((program.case(&flags)?, stages))).collect()
    }

    /// Tries the program of each of `seeds`, on all cores, until one fails. `finished` hears of each.
    /// If none fails, gives the seeds on which the Nut compiler departs from nutc.
    pub fn run(
        &self,
        harness: &Harness,
        seeds: Range<u64>,
        finished: &(dyn Fn() + Sync),
    ) -> Result<Vec<u64>, Box<Finding>> {
        let has_failed = AtomicBool::new(false);
        let results =
            parallel::map(seeds.take_while(|_| !has_failed.load(Ordering::Relaxed)), |seed| {
                let result = self.check(harness, self.program(seed));
                has_failed.fetch_or(result.is_err(), Ordering::Relaxed);
                finished();
                result.map(|is_same| (!is_same).then_some(seed))
            });
        let departed = results.into_iter().filter_map(Result::transpose).collect::<Result<_, _>>();
        departed.map_err(|finding| Box::new(finding.shrunk(harness, self.shrinks)))
    }
}
