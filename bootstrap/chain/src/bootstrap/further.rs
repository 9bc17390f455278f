//! On each further target, the compiler rebuilds its own object.

use super::runner::{Runner, Task, Tools, with_note};
use crate::{Level, Machine, Result, SCODE, Sources, Target, instruction_sets, targets};

/// The targets that `sources` can serve, in a group for each instruction set but the seed's two.
pub(super) fn by_instruction_set(sources: &Sources) -> Vec<Vec<&'static Target>> {
    let sets = instruction_sets()
        .into_iter()
        .filter(|set| set.back_end().is_some() && set.name() != SCODE.name());
    let group = |set| {
        Vec::from_iter(targets().iter().filter(|on| on.runs(set) && on.lack(sources).is_none()))
    };
    sets.map(group).filter(|group| !group.is_empty()).collect()
}

/// nvm builds the back end of `targets`, and that translates the compiler.
pub(super) fn on(runner: &mut Runner, tools: &Tools, targets: &[&'static Target]) -> Result<()> {
    let (compiler, set) = (&tools.compiler, targets[0].set);
    let program = set.back_end().unwrap_or_default();
    let back_end = runner.step(
        &format!("{program}.nobj"),
        compiler,
        Machine::Nvm,
        Task::Compile(&program),
        None,
    )?;
    let (name, task) =
        (format!("compiler.{}", set.extension()), Task::Translate(compiler, set, Level::O3));
    let translated = runner.step(&name, &back_end, Machine::Nvm, task, None)?;
    targets.iter().try_for_each(|&target| {
        let (name, task) = (format!("compiler-{target}.nobj"), Task::Compile("compiler"));
        let note = format!(
            "it works on nvm, so suspect the back end for {}, or {target} itself",
            set.title()
        );
        runner
            .step(&name, &translated, target, task, Some(compiler))
            .map(drop)
            .map_err(|error| with_note(error, &note))
    })?;
    super::simulated::on_wasm(runner, tools, &back_end, &translated)
}
