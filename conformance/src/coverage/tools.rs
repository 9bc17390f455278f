//! Which stages run which entries of `programs.txt`.

use crate::Stage;
use nut_chain::{Language, Level, Machine, NCODE, Source, Sources, Toolchain};

/// What `stage` runs on nvm, and the files of hardware that it needs.
pub fn needs(stage: Stage) -> Vec<String> {
    if stage == Stage::Compile(Machine::Nvm) {
        return [Language::Nut, Language::Som].map(|language| language.compiler().into()).into();
    }
    let needs = stage.target().into_iter().flat_map(|target| target.needs).map(|&need| need.into());
    needs.chain(stage.set().and_then(|set| set.back_end())).collect()
}

/// Those of `stages` that need one of `names`, and those that must come before them.
pub fn stages_that_run(stages: &[Stage], names: &[&str]) -> Vec<Stage> {
    let runs = |stage: &Stage| needs(*stage).iter().any(|need| names.contains(&need.as_str()));
    // A case may run any tool in place of its program, and a grammar that it loads goes through `pgen`.
    let any = names.first().map(|_| Stage::Interpret(Machine::Nvm));
    with_earlier(stages, stages.iter().copied().filter(runs).chain(any))
}

/// Those of `stages` that are `wanted`, or must come before one that is.
pub fn with_earlier(stages: &[Stage], wanted: impl Iterator<Item = Stage>) -> Vec<Stage> {
    let kept = Vec::from_iter(wanted.flat_map(|stage| {
        // The run on nvm sets the step limits of the others.
        let on_nvm = stage.target().map(|_| Stage::Interpret(Machine::Nvm));
        let compile = Some(Stage::Compile(Machine::Nvm));
        [Some(stage), stage.translation(), stage.original(), on_nvm, compile]
    }));
    stages.iter().copied().filter(|&stage| kept.contains(&Some(stage))).collect()
}

/// A toolchain for `sources` that takes from `built` the Nut compiler and what `stages` run, as far as
/// `is_same` says that they have not changed.
pub fn with_tools_of(
    built: &Toolchain,
    sources: Sources,
    stages: &[Stage],
    is_same: &dyn Fn(&str) -> bool,
) -> Toolchain {
    let mut names = Vec::from_iter(stages.iter().flat_map(|&stage| needs(stage)));
    let supports = Vec::from_iter(names.iter().map(|name| format!("{name}-support")));
    let for_grammars = stages.contains(&Stage::Compile(Machine::Nvm)).then(|| "pgen".into());
    names.extend(supports.into_iter().chain(for_grammars));
    names.push(Language::Nut.compiler().into());
    names.sort();
    names.dedup();
    names.retain(|name| sources.has_program(name) && is_same(name));
    names.iter().fold(built.for_sources(sources), |toolchain, name| {
        match built.tool_image(name, NCODE, Level::default()) {
            Ok(image) => toolchain.with_tool(name, image),
            Err(_) => toolchain,
        }
    })
}

/// Whether an entry of `programs.txt` is a whole program, and not only a part of others.
pub fn has_main(source: &Source) -> bool {
    let start = if source.language() == Language::Nut { "(def main " } else { "to main" };
    source.text().lines().any(|line| line.starts_with(start))
}

/// Whether the tool `name` helps to build those that are not written in Nut.
pub fn is_builder(sources: &Sources, name: &str) -> bool {
    let paths = sources.programs().ok().and_then(|programs| programs.get(name));
    paths.is_some_and(|paths| paths.iter().any(|path| path.starts_with("som/")))
}

/// Builds each tool that is not written in Nut. A failure is for the cases to report.
pub fn build_beyond_nut(toolchain: &Toolchain) {
    let sources = toolchain.sources();
    for name in sources.programs().into_iter().flat_map(|programs| programs.keys()) {
        let source = sources.program(name).ok();
        if let Some(source) = source.filter(|it| it.language() != Language::Nut && has_main(it)) {
            _ = toolchain.tool(name, None);
            // This has `pgen` write the parser for any grammar in it.
            _ = toolchain.with_prelude(&source, Default::default());
        }
    }
}
