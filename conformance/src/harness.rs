//! A system under test, and the stages to test it at.

use crate::kept::Kept;
use crate::{Case, Stage, parallel};
use nut_chain::store::Store;
use nut_chain::{Error, Level, Machine, Target, Toolchain, targets};
use nut_sx::Model;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// A system to test, and the stages to test it at.
#[derive(Clone)]
#[non_exhaustive]
pub struct Harness<'a> {
    /// The system.
    pub toolchain: &'a Toolchain,
    /// The stages, in the order of [`Stage::all`]. A case's directives may leave out more.
    pub stages: Vec<Stage>,
    /// The `--src` that a command needs to get the same system.
    pub src: Option<PathBuf>,
    /// The `--microcode` that it needs, for each processor that needs one.
    pub microcode: Vec<(Model, PathBuf)>,
    /// Any further option that it needs for one target, with its file.
    pub hardware: Vec<(&'static Target, &'static str, PathBuf)>,
    /// Whether every Nos program is swept, and as far as can be, not only those that ask for it.
    pub sweeps_all: bool,
    /// Whether the machines that count opcodes only on request are asked to.
    pub counts_opcodes: bool,
    /// The targets that it is kept to, if it is.
    pub(crate) wanted: Vec<&'static str>,
    pub(crate) reuse: Option<Arc<Kept>>,
}

impl<'a> Harness<'a> {
    /// A harness with every stage, but for those of the further targets that the sources lack.
    pub fn new(toolchain: &'a Toolchain) -> Harness<'a> {
        let has = |target: &Target| target.lack(toolchain.sources()).is_none();
        let mut stages = Stage::all();
        stages.retain(|&stage| match (stage.set(), stage.target()) {
            _ if !stage.is_further() => true,
            (Some(set), _) => targets().iter().any(|target| target.runs(set) && has(target)),
            (_, target) => target.is_some_and(has),
        });
        Harness {
            toolchain,
            stages,
            src: None,
            microcode: Vec::new(),
            hardware: Vec::new(),
            sweeps_all: false,
            counts_opcodes: false,
            wanted: Vec::new(),
            reuse: None,
        }
    }

    /// The same, for a toolchain made from the checkout at `root`.
    pub fn for_checkout(toolchain: &'a Toolchain, root: &Path) -> Harness<'a> {
        let file = |model| (model, PathBuf::from(&toolchain.sources().microprogram(model).name));
        let microcode = vec![file(Model::Sx), file(Model::Sx2)];
        let mut hardware = Vec::new();
        for target in targets() {
            for (option, end) in [("--microcode", "txt"), ("--datapath", "datapath")] {
                let file = toolchain.sources().hardware().files().get(&format!("{target}.{end}"));
                hardware.extend(file.map(|file| (target, option, PathBuf::from(&file.name))));
            }
        }
        Harness { src: Some(root.join("nut-src")), microcode, hardware, ..Harness::new(toolchain) }
    }

    /// From now on, takes from `store` the stages that have passed with the same inputs, and keeps
    /// there those that pass. Their measures have no counts by opcode.
    pub fn reuse(&mut self, store: Arc<Store>) {
        self.reuse = Some(Arc::new(Kept::new(store)));
    }

    /// The target called `name`, or else a message that lists them.
    pub fn target(name: &str) -> Result<&'static Target, String> {
        crate::case::words::target(name)
    }

    /// Keeps only the stages that run on one of `wanted`, and those that they need or are held to.
    /// With none, it keeps all.
    pub fn keep_to(&mut self, wanted: &[&Target]) -> nut_chain::Result<()> {
        if wanted.is_empty() {
            return Ok(());
        }
        for target in wanted {
            if let Some(lack) = target.lack(self.toolchain.sources()) {
                return Err(Error::Failed(format!(
                    "{target} needs `{lack}`, which these sources lack"
                )));
            }
        }
        let is_wanted = |stage: &&Stage| stage.target().is_some_and(|on| wanted.contains(&on));
        let runs = self.stages.iter().filter(is_wanted);
        let needed = runs.flat_map(|&run| [Some(run), run.translation(), run.original()]).flatten();
        let front = [Stage::Compile(Machine::Nvm), Stage::Interpret(Machine::Nvm)];
        let kept = Vec::from_iter(needed.chain(front));
        self.stages.retain(|stage| kept.contains(stage));
        self.wanted = wanted.iter().map(|target| target.name).collect();
        Ok(())
    }

    /// Whether `case` runs on a target that the harness is for.
    pub(crate) fn is_for(&self, case: &Case) -> bool {
        let is_wanted = |on: &Target| self.wanted.is_empty() || self.wanted.contains(&on.name);
        let mut runs = self.stages.iter().filter(|stage| stage.target().is_some_and(is_wanted));
        runs.clone().next().is_none() || runs.any(|&stage| case.directives.allows(stage))
    }

    /// A note on each claim of `case` that is about a stage which the harness leaves out.
    pub(crate) fn unchecked(&self, case: &Case) -> Vec<String> {
        let shapes = case.directives.shapes.iter().map(|own| ("code", own.stage));
        let budgets = case.directives.budgets.iter().map(|own| ("budget", own.stage));
        let left_out = shapes.chain(budgets).filter(|(_, stage)| !self.stages.contains(stage));
        // Those who pick machines for a whole corpus know that they leave the others out.
        let told = left_out.filter(|(key, _)| *key == "budget" || self.wanted.is_empty());
        told.map(|(key, stage)| format!("its `{key}:` for `{stage}` was not checked")).collect()
    }

    /// Builds the tools that the stages need, so that a broken one is one error and not one a case.
    pub fn prepare(&self) -> nut_chain::Result<()> {
        let toolchain = self.toolchain;
        let prepare = |&stage: &Stage| match stage {
            Stage::Compile(on) => {
                toolchain.tool("compiler", on.runs_scode().then_some(Level::O0)).map(drop)
            }
            Stage::Run(_, on) if !toolchain.is_described(on.into()) => {
                on.model().map_or(Ok(()), |model| toolchain.microprogram(model).map(drop))
            }
            _ if let Some(on) = stage.target().filter(|on| toolchain.is_described(on)) => {
                toolchain.design(on).map(drop)
            }
            _ => {
                let back_end = stage.set().and_then(|set| set.back_end());
                let needs = stage.target().into_iter().flat_map(|target| target.needs).copied();
                let tools = needs.filter(|need| toolchain.sources().has_program(need));
                tools
                    .chain(back_end.as_deref())
                    .try_for_each(|name| toolchain.tool(name, None).map(drop))
            }
        };
        parallel::map(&self.stages, prepare).into_iter().collect()
    }
}
