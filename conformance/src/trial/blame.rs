//! Finds the pass that is behind a wrong result, by switching passes off.

use super::Trial;
use crate::{Case, Failure, Harness, Stage};
use nut_chain::{Level, Machine, PASSES};

impl Harness<'_> {
    /// Adds to `failure`, which is that of `case`, the passes without which it does not happen.
    pub fn blame(&self, case: &Case, failure: &mut Failure) {
        let Some(stage) = failure.stage.filter(|stage| !matches!(stage, Stage::Sweep(..))) else {
            return;
        };
        let has_passes = |level| level > Level::O0 || !case.directives.switches.is_empty();
        if !stage.level().is_some_and(has_passes) {
            return;
        }
        // A claim about code or costs is meant to fail without its pass.
        let mut case = case.clone();
        (case.directives.shapes, case.directives.budgets) = Default::default();
        let mut harness = self.clone();
        let needed = [Stage::Compile(Machine::Nvm), Stage::Interpret(Machine::Nvm), stage];
        harness
            .stages
            .retain(|other| needed.contains(other) || stage.translation() == Some(*other));
        let passes_without = |names: &[&str]| {
            let mut case = case.clone();
            case.directives.levels = Vec::from_iter(stage.level());
            case.directives.switches.extend(names.iter().map(|&name| (name.into(), false)));
            Trial::new(&harness, &case).is_ok_and(|trial| trial.run().is_ok())
        };
        if passes_without(&[]) {
            return;
        }
        let all = self.passes();
        let cures = Vec::from_iter(all.iter().copied().filter(|name| passes_without(&[name])));
        // Some passes only prepare the ground. The culprit also does harm with the others off.
        let is_enough = |name: &&str| {
            let others = PASSES.iter().map(|pass| pass.0).filter(|other| other != name);
            !passes_without(&Vec::from_iter(others))
        };
        let culprits = Vec::from_iter(cures.iter().copied().filter(is_enough));
        let note = match (&culprits[..], &cures[..]) {
            (_, []) => return,
            ([name], _) | (_, [name]) => {
                format!("suspect the pass `{name}`: with --no-pass {name}, this does not happen")
            }
            _ => format!(
                "suspect the passes `{}`: without any one of them, this does not happen",
                cures.join("`, `")
            ),
        };
        failure.message = format!("{}\nnote: {note}", failure.message.trim_end());
    }

    /// What may be the names of passes: the built-in ones, and the words that the generator's options
    /// hold in quotes. The generator refuses those that are not.
    fn passes(&self) -> Vec<&str> {
        let mut names = Vec::from_iter(PASSES.iter().map(|pass| pass.0));
        let options = self.toolchain.sources().files().get("gen/options.nut");
        for word in options.iter().flat_map(|file| file.text.split('"')) {
            let is_name = word.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'-');
            if is_name && !word.is_empty() && !names.contains(&word) {
                names.push(word);
            }
        }
        names
    }
}
