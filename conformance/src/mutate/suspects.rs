//! The runs that may show a mutant of a source, and the stages at which they would.

use super::witness::Witness;
use super::{Campaign, Mutant};
use crate::coverage::meter::Run;
use crate::coverage::tools;
use crate::{Case, Stage};
use nut_chain::{Level, Machine, Mode};
use std::collections::BTreeSet;

const MOST_RUNS: usize = 2000;

/// A run that passes the mutant.
pub struct Suspect<'a> {
    pub witness: usize,
    pub run: &'a Run,
    /// The program with the mutant: the run's tool, or one that it links into what it writes.
    pub holder: Option<&'a str>,
}

impl Campaign<'_> {
    /// The runs that pass the `points` of the mutant's line, in one of its `holders`. Those that take more
    /// of the line's directions, and then the cheaper, come first.
    pub(super) fn suspects<'a>(
        &'a self,
        mutant: &Mutant,
        points: Option<&BTreeSet<usize>>,
        holders: &[&'a str],
        is_prelude: bool,
    ) -> Vec<Suspect<'a>> {
        let (likely, mut found) = (self.catchers_of(mutant), Vec::new());
        let support = |&name: &&'a str| Some((name.strip_suffix("-support")?, name));
        let supports = Vec::from_iter(holders.iter().filter_map(support));
        for (witness, Witness { case, runs, .. }) in self.witnesses.iter().enumerate() {
            for run in runs {
                let tool = run.tool.as_deref();
                let own = tool.map_or(is_prelude, |tool| holders.contains(&tool));
                let linked = supports.iter().find(|it| Some(it.0) == tool).map(|it| it.1);
                let is_passed = |point: &&usize| own && run.passed.binary_search(point).is_ok();
                let passed = points.map_or(1, |points| points.iter().filter(is_passed).count());
                if own && passed > 0 || linked.is_some() {
                    let hints = u32::from(likely.contains(&witness)) + u32::from(is_pointed(case));
                    let steps = run.steps >> (4 * hints);
                    let rank = (
                        tool.is_some(),
                        linked.is_some() && !own,
                        (steps + 200_000) >> passed.min(8),
                    );
                    let holder = if own { tool } else { linked };
                    found.push((rank, Suspect { witness, run, holder }));
                }
            }
        }
        // Code that the back ends share is passed by too many runs, so they take the cases in turn.
        let further = Vec::from_iter(holders.iter().filter(|it| it.starts_with("gen-")));
        if found.len() > MOST_RUNS && further.len() > 2 {
            found.retain(|(_, Suspect { witness, holder, .. })| {
                let turn = further.iter().position(|&&it| Some(it) == *holder);
                turn.is_none_or(|turn| turn == witness % further.len())
                    || is_pointed(&self.witnesses[*witness].case)
            });
        }
        found.sort_by_key(|found| found.0);
        found.into_iter().map(|found| found.1).collect()
    }
}

/// Whether `case` says what a tool must write, and so shows more than its size suggests.
fn is_pointed(case: &Case) -> bool {
    !case.directives.shapes.is_empty() || case.directives.own_tool().is_some()
}

/// The stages of `case` that can show what another outcome of `run` does.
pub fn stages_for(all: &[Stage], case: &Case, run: &Run) -> Vec<Stage> {
    let is_own = |name| name == "pgen" || Some(name) == case.directives.own_tool();
    if run.tool.as_deref().is_some_and(is_own) {
        return vec![Stage::Compile(Machine::Nvm), Stage::Interpret(Machine::Nvm)];
    }
    let needs = |stage| run.tool.as_ref().is_some_and(|name| tools::needs(stage).contains(name));
    let is_asked_for = |level: Level| {
        let words = format!("map {}", Mode::from(level).words().trim_end());
        run.tape.as_ref().is_some_and(|tape| tape.starts_with(&words))
    };
    let is_it = |stage: Stage| {
        stage.set().is_some() && needs(stage) && stage.level().is_some_and(is_asked_for)
    };
    let is_compiler = needs(Stage::Compile(Machine::Nvm));
    let is_kept = |&stage: &Stage| match stage {
        // The seed is left out, since an object may differ from the seed's and still be right.
        Stage::Seed | Stage::Compile(Machine::Sx) => false,
        _ if run.tool.is_none() => !stage.is_further(),
        Stage::Compile(_) | Stage::Interpret(Machine::Nvm) | Stage::Generate(_) if is_compiler => {
            true
        }
        _ if is_compiler => matches!(stage, Stage::Run(Level::Literal | Level::O0, Machine::Sx)),
        _ if stage.target().is_some() && needs(stage) => true,
        _ if stage.is_further() && stage.original().is_some() => false,
        _ => is_it(stage) || stage.translation().is_some_and(is_it),
    };
    let kept = Vec::from_iter(all.iter().copied().filter(is_kept));
    // A second simulator of Sx is held to the cycles of the first.
    let is_needed =
        |stage: &Stage| kept.iter().any(|it| it == stage || it.original() == Some(*stage));
    all.iter().copied().filter(is_needed).collect()
}
