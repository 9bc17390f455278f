//! A system under test, and the stages to test it at.

use crate::record::Record;
use crate::trial::Trial;
use crate::{Case, Cost, Failure, Stage};
use nut_chain::{Level, Machine, Toolchain};
use nut_sx::Model;
use std::path::{Path, PathBuf};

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
}

impl<'a> Harness<'a> {
    /// A harness with every stage.
    pub fn new(toolchain: &'a Toolchain) -> Harness<'a> {
        Harness { toolchain, stages: Stage::all(), src: None, microcode: Vec::new() }
    }

    /// The same, for a toolchain made from the checkout at `root`.
    pub fn for_checkout(toolchain: &'a Toolchain, root: &Path) -> Harness<'a> {
        let file = |model| (model, PathBuf::from(&toolchain.sources().microprogram(model).name));
        let microcode = vec![file(Model::Sx), file(Model::Sx2)];
        Harness { src: Some(root.join("nut-src")), microcode, ..Harness::new(toolchain) }
    }

    /// Builds the tools that the stages need, so that a broken one is one error and not one a case.
    pub fn prepare(&self) -> nut_chain::Result<()> {
        self.stages.iter().try_for_each(|stage| match stage {
            Stage::Compile(on) => {
                self.toolchain.tool("compiler", on.runs_scode().then_some(Level::O0)).map(drop)
            }
            Stage::Interpret(Machine::Eval) => self.toolchain.tool("eval", None).map(drop),
            Stage::Generate(_) => self.toolchain.tool("gen", None).map(drop),
            Stage::Run(_, on) => {
                on.model().map_or(Ok(()), |model| self.toolchain.microprogram(model).map(drop))
            }
            _ => Ok(()),
        })
    }

    /// Holds every stage to what `case` expects, and gives what they cost.
    pub fn check(&self, case: &Case) -> Result<Cost, Failure> {
        Ok(Trial::new(self, case)?.run()?.cost)
    }

    /// Makes `case` expect what it does, if all stages agree on that. Also says whether a file changed.
    pub fn bless(&self, case: &Case) -> Result<(Cost, bool), Failure> {
        let Record { behaviour, cost, .. } = Trial::new(self, case)?.expecting_anything().run()?;
        Ok((cost, behaviour.map_or(Ok(false), |(_, behaviour)| case.bless(&behaviour))?))
    }
}
