//! Plants one mutant, and looks for what catches it, the likeliest and cheapest first.

use super::proof;
use super::witness::Witness;
use super::{Campaign, Mutant, Site};
use crate::coverage::meter::Run;
use crate::coverage::tools;
use crate::{Harness, Stage, routines};
use nut_chain::{
    Image, Language, Level, Machine, Mode, Object, Sources, Target, Toolchain, bootstrap,
};
use nut_sx::{Microprogram, Model};
use nut_vm::NObject;
use std::collections::{BTreeMap, BTreeSet};

/// What becomes of a mutant.
pub enum Verdict {
    DoesNotBuild,
    IsSame,
    CaughtBy(String),
    Survives,
}
use Verdict::{CaughtBy, DoesNotBuild, IsSame, Survives};

/// The system with a mutant of a source in it.
struct Changed<'a> {
    campaign: &'a Campaign<'a>,
    sources: Sources,
    /// The tools that hold the file, as far as they have been built again.
    tools: BTreeMap<&'a str, Option<NObject>>,
    holders: Vec<&'a str>,
}

impl Campaign<'_> {
    pub(super) fn hunt(&self, site: &Site, mutant: &Mutant) -> Verdict {
        let mut sources = self.harness.toolchain.sources().clone();
        match site {
            Site::Source(path) => {
                sources.set_file(path, &mutant.apply().text);
                self.hunt_in_source(sources, path, mutant)
            }
            &Site::Microprogram(model) => {
                sources.set_microprogram(model, mutant.apply());
                self.hunt_in_microprogram(sources, model, mutant)
            }
            &Site::Described(target) => {
                sources.hardware_mut().set_file(&format!("{target}.txt"), mutant.apply());
                self.hunt_in_design(sources, target, mutant)
            }
        }
    }

    fn hunt_in_microprogram(&self, sources: Sources, model: Model, mutant: &Mutant) -> Verdict {
        let (Ok(old), Ok(new)) = (
            self.harness.toolchain.microprogram(model),
            Microprogram::assemble(&sources.microprogram(model).text, model),
        ) else {
            return DoesNotBuild;
        };
        if proof::microcode::is_same(old, &new) {
            IsSame
        } else if routines::complaint(&new).is_some() {
            CaughtBy("the check of routines".into())
        } else {
            let runs_it = |stage| matches!(stage, Stage::Run(_, on) if on == model.into());
            self.hunt_on_machine(sources, mutant, &runs_it)
        }
    }

    fn hunt_in_design(&self, sources: Sources, target: &Target, mutant: &Mutant) -> Verdict {
        let changed = Toolchain::new(sources.clone());
        match (self.harness.toolchain.design(target), changed.design(target)) {
            (Ok(old), Ok(new)) if proof::design::is_same(old, new) => IsSame,
            (Ok(_), Ok(_)) => {
                self.hunt_on_machine(sources, mutant, &|at| at.target() == Some(target))
            }
            _ => DoesNotBuild,
        }
    }

    /// Runs the code that the sound tools made at the stages that `runs_it` accepts.
    fn hunt_on_machine(
        &self,
        sources: Sources,
        mutant: &Mutant,
        runs_it: &dyn Fn(Stage) -> bool,
    ) -> Verdict {
        let toolchain = tools::with_tools_of(self.harness.toolchain, sources, &[], &|_| true);
        let mut harness = Harness::new(&toolchain);
        harness.stages.retain(|&stage| runs_it(stage));
        let mut order = Vec::from_iter(0..self.witnesses.len());
        let likely = self.catchers_of(mutant);
        order.sort_by_key(|index| {
            (!likely.contains(index), self.witnesses[*index].case.file.text.len())
        });
        let fails = |&index: &usize| self.witnesses[index].fails(&self.harness, &harness, false);
        order.into_iter().find(fails).map_or(Survives, |index| self.caught(mutant, index))
    }

    fn hunt_in_source(&self, sources: Sources, path: &str, mutant: &Mutant) -> Verdict {
        let programs = self.harness.toolchain.sources().programs().ok();
        let holds =
            |name: &&String| programs.is_some_and(|all| all[*name].iter().any(|it| it == path));
        let holders = Vec::from_iter(self.plan.tools.keys().filter(holds).map(String::as_str));
        let mut changed = Changed { campaign: self, sources, tools: BTreeMap::new(), holders };
        if changed.holders.first().copied().and_then(|name| changed.tool(name)).is_none() {
            return DoesNotBuild;
        }
        let file = self.plan.number_of(&mutant.file);
        // The body of a macro, or a constant, has no code where it stands.
        let points = file.and_then(|file| self.plan.lines.get(&(file, mutant.line())));
        let is_prelude = self.preludes.contains(path);
        let mut suspects = self.suspects(points, mutant, &changed.holders, is_prelude);
        let later = suspects.split_off(suspects.len().min(FIRST_TRIES));
        let mut has_shown = false;
        if let Some(index) = changed.first_failure(&suspects, &mut has_shown) {
            return self.caught(mutant, index);
        } else if (points.is_some() || !is_prelude) && changed.is_same(is_prelude) {
            return IsSame;
        } else if let Some(index) = changed.first_failure(&later, &mut has_shown) {
            return self.caught(mutant, index);
        }
        // The bootstrap is slow, and is spared where the tools did just as before on every case.
        let is_idle =
            |name: &&str| suspects.iter().all(|(_, run)| run.tool.as_deref() != Some(name));
        let may_break =
            has_shown || path.starts_with("som/") || changed.holders.iter().all(is_idle);
        match may_break && changed.breaks_the_bootstrap(path) {
            true => CaughtBy("bootstrap".into()),
            false => Survives,
        }
    }

    /// The runs that pass the mutant's line, each with its witness. Those that take more of the line's
    /// directions, and then the cheaper, come first.
    fn suspects(
        &self,
        points: Option<&BTreeSet<usize>>,
        mutant: &Mutant,
        holders: &[&str],
        is_prelude: bool,
    ) -> Vec<(usize, &Run)> {
        let passed = |run: &Run| {
            let is_passed = |point: &&usize| run.passed.binary_search(point).is_ok();
            points.map_or(1, |points| points.iter().filter(is_passed).count())
        };
        let has_it =
            |run: &Run| run.tool.as_deref().map_or(is_prelude, |tool| holders.contains(&tool));
        let witnesses = self.witnesses.iter().enumerate();
        let runs =
            witnesses.flat_map(|(index, witness)| witness.runs.iter().map(move |run| (index, run)));
        let mut suspects = Vec::from_iter(runs.filter(|(_, run)| has_it(run) && passed(run) > 0));
        let likely = self.catchers_of(mutant);
        suspects.sort_by_cached_key(|(index, run)| {
            let steps = if likely.contains(index) { run.steps / 16 } else { run.steps };
            (run.tool.is_some(), (steps + 200_000) >> passed(run).min(8))
        });
        suspects
    }
}

/// So many runs are tried before a proof is, since most mutants do not outlive them.
const FIRST_TRIES: usize = 12;

impl<'a> Changed<'a> {
    fn tool(&mut self, name: &'a str) -> Option<&NObject> {
        let (sound, sources) = (self.campaign.harness.toolchain, &self.sources);
        let build = || {
            let source = sources.program(name).ok()?;
            // The seed is quick, and makes the same object unless the compiler has outgrown it.
            if source.language() == Language::Nut && sources.rungs().is_empty() {
                return Some(nutc::compile(source.text()).ok()?.object);
            }
            let whole = sound.with_prelude(&source, Default::default());
            Some(sound.compile(&whole.ok()?, Some(Default::default())).ok()?.object)
        };
        self.tools.entry(name).or_insert_with(build).as_ref()
    }

    fn is_same(&mut self, is_prelude: bool) -> bool {
        let plan = &self.campaign.plan;
        self.holders.clone().into_iter().all(|name| {
            let is_same = |new| proof::ncode::is_same(&plan.tools[name].object, new, is_prelude);
            self.tool(name).is_some_and(is_same)
        })
    }

    /// The first witness that fails because of one of `suspects`. `has_shown` is set if a tool does
    /// anything else than it did.
    fn first_failure(
        &mut self,
        suspects: &[(usize, &'a Run)],
        has_shown: &mut bool,
    ) -> Option<usize> {
        let campaign = self.campaign;
        let failure = suspects.iter().find(|&&(index, run)| {
            let tool = run.tool.as_deref();
            if let Some((name, tape)) = tool.zip(run.tape.as_ref())
                && self.tool(name).is_some_and(|tool| tape.is_repeated_by(tool))
            {
                return false;
            }
            *has_shown = true;
            self.fails(&campaign.witnesses[index], run)
        });
        failure.map(|&(index, _)| index)
    }

    /// Whether `witness` fails with the mutant in the program that made `run`.
    fn fails(&mut self, witness: &Witness, run: &'a Run) -> bool {
        let sound = &self.campaign.harness;
        let stages = stages_for(&sound.stages, run);
        let name = run.tool.as_deref();
        let is_other = |other: &str| Some(other) != name;
        let mut toolchain =
            tools::with_tools_of(sound.toolchain, self.sources.clone(), &stages, &is_other);
        if let Some(name) = name {
            let Some(tool) = self.tool(name) else { return true };
            toolchain = toolchain.with_tool(name, Image::from(Object::N(tool.clone())));
        }
        let mut harness = Harness::new(&toolchain);
        let recompiles = stages.contains(&Stage::Compile(Machine::Nvm));
        harness.stages = stages;
        witness.fails(sound, &harness, recompiles)
    }

    fn breaks_the_bootstrap(&self, path: &str) -> bool {
        let toolchain = Toolchain::new(self.sources.clone());
        let is_further = |name: &&str| name.starts_with("gen-") || *name == "nutsx";
        match path.starts_with("som/") || self.holders.iter().all(is_further) {
            true => bootstrap::run_all(&toolchain, None, &mut |_| {}).failure.is_some(),
            false => bootstrap::run(&toolchain, None, &mut |_| {}).failure.is_some(),
        }
    }
}

/// The stages that can show what another outcome of `run` does.
fn stages_for(all: &[Stage], run: &Run) -> Vec<Stage> {
    let needs = |stage| run.tool.as_ref().is_some_and(|name| tools::needs(stage).contains(name));
    let is_asked_for = |level: Level| {
        let words = format!("map {}", Mode::from(level).words().trim_end());
        run.tape.as_ref().is_some_and(|tape| tape.starts_with(&words))
    };
    let is_it = |stage: Stage| {
        stage.set().is_some() && needs(stage) && stage.level().is_some_and(is_asked_for)
    };
    let is_kept = |&stage: &Stage| match stage {
        // The seed is left out, since an object may differ from the seed's and still be right.
        Stage::Seed | Stage::Compile(Machine::Sx) => false,
        _ if run.tool.is_none() => !stage.is_further(),
        _ if needs(Stage::Compile(Machine::Nvm)) => {
            matches!(stage, Stage::Compile(_) | Stage::Interpret(Machine::Nvm) | Stage::Generate(_))
                || matches!(stage, Stage::Run(Level::Literal | Level::O0, Machine::Sx))
        }
        _ if stage.target().is_some() && needs(stage) => true,
        _ => is_it(stage) || stage.translation().is_some_and(is_it),
    };
    all.iter().copied().filter(is_kept).collect()
}
