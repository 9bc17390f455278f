//! Plants one mutant, and looks for what catches it, the likeliest and cheapest first.

use super::changed::Changed;
use super::verdict::Verdict::{self, CaughtBy, DoesNotBuild, IsSame, Survives};
use super::{Campaign, Mutant, Site, proof};
use crate::coverage::tools;
use crate::{Stage, routines};
use nut_chain::{Sources, Target, Toolchain};
use nut_sx::{Microprogram, Model};

impl Campaign<'_> {
    pub(super) fn hunt(&self, site: &Site, mutant: &Mutant) -> Verdict {
        let mut sources = self.harness.toolchain.sources().clone();
        match site {
            Site::Source(path) => {
                sources.set_file(path, &mutant.apply().text);
                Changed::new(self, sources, path).hunt(mutant)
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
            (Ok(_), Ok(_)) if routines::ecode::try_all(&changed, target).is_err() => {
                CaughtBy("the check of routines".into())
            }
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
        let stages = Vec::from_iter(self.harness.stages.iter().copied().filter(|&it| runs_it(it)));
        let mut order = Vec::from_iter(0..self.witnesses.len());
        let likely = self.catchers_of(mutant);
        order.sort_by_key(|index| {
            (!likely.contains(index), self.witnesses[*index].case.file.text.len())
        });
        let fails =
            |&index: &usize| self.witnesses[index].fails(&self.harness, &toolchain, stages.clone());
        order
            .into_iter()
            .find(fails)
            .map_or(Survives { changes_output: false }, |index| self.caught(mutant, index))
    }
}
